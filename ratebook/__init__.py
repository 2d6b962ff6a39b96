"""Compile utility rate schedules, check their arithmetic, and verify redlines."""
