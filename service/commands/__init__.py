"""What each `spdraw` command runs."""
