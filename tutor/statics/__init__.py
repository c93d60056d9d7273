"""The structure, the free bodies cut from it, their equations, and classification by rank."""
