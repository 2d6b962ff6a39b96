"""A filing's package: its transmittal letter, its manifest, and the checks of its finished files."""
