"""Every sentence and all layout, installed as `tutor.templates`."""
