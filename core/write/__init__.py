"""The forms in which a drawing leaves the core: JSON, and from that SVG, PNG and ELK JSON."""
