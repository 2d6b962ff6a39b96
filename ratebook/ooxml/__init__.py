"""What reading, writing and editing a Word file share."""
