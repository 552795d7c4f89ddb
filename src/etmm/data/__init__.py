"""Where events come from: users' files, the published datasets and generators."""
