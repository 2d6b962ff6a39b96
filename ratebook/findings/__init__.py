"""Findings, the catalogue of their codes, and their output formats."""

from ratebook.findings.finding import Counterpart, Finding, Report, Severity

__all__ = ["Counterpart", "Finding", "Report", "Severity"]
