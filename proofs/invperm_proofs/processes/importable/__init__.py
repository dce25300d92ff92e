"""This folder is put on the import path, which a user's process pool hands to its workers."""
