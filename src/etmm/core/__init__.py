"""Settings, events and snapshots: what the miner and the baselines share."""
