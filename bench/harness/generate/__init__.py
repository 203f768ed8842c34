"""Seeded instances. Each is built around a solution, which need not be its only one."""
