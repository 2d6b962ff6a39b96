"""Findings, the catalogue of their codes, and their output formats."""

from ratebook.findings.finding import Finding, Report, Severity

__all__ = ["Finding", "Report", "Severity"]
