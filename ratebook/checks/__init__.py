"""Rules that find faults in a cycle or in a document from outside."""
