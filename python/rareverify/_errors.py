class ToolError(RuntimeError):
    """The tool is missing, or has ended without an answer."""


class RefusalError(ValueError):
    """The input is wrong, or past a stated limit. The message says where and why."""


class ReplayError(RefusalError):
    """The estimator uses its random numbers in a way that has no branches to replay."""
