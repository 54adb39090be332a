"""The Celery app, the drawing task, and the job store in Redis."""
