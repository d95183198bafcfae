"""The pages of experiments: Bounds, Trade-offs and The paper."""
