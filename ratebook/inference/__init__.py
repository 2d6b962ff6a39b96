"""What is inferred from an outside document: its schedules, references, tables and totals."""
