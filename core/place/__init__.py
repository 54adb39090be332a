"""Turn an order and ports into coordinates: columns first, then heights."""
