"""What long runs share: ranks, launchers and resumable outputs."""
