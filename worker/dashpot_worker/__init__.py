"""The Celery worker, its solver process and the reconciler. Internal."""
