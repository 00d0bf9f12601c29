"""Times midrib-cli beside its peers, beside its own engines, and on large leaves. scripts/benchmark runs it."""
