"""Degrees, sets that cover the heavy vertices, and the trees and portals built on them."""
