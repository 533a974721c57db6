"""The paper's illustrations, drawn from generated arrays and the trace of a real run."""
