"""What some tests need beyond the checkout, and the command that provides it."""

REAL_DATA = "the published datasets, in resources/ or $ETMM_MIRROR"
BROWSER = "Chromium on PATH"
SAMPLES = "other published files, in ../shared/samples, which no command fetches"
PROVIDERS = {REAL_DATA: "./run --until fetch", BROWSER: "sudo apt-get install chromium"}
