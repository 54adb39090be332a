"""The Flask API, the page, and the `spdraw` command that starts things."""
