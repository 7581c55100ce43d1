"""What the API and the workers agree on. Internal: the HTTP API is the public interface."""
