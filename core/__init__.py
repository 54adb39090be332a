"""Graph in, drawing out. Nothing here knows of Flask, Celery or Redis."""
