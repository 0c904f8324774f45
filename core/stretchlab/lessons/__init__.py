"""Lessons: the figures in their text, and the Markdown from which the course is compiled."""
