"""The version of FINMAN."""

VERSION = "0.4.0"
