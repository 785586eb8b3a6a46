"""Muon for networks of many small matrices, where PyTorch's own spends longer on a step than the network does.

That one also computes in bfloat16, which is ten times slower than float32 on a processor without it.
"""

from collections import defaultdict
from collections.abc import Iterable

import torch
from torch import Tensor


def orthogonalise(stack: Tensor) -> Tensor:
    """Bring the singular values of each matrix near to 1, by Newton-Schulz steps."""
    if stack.shape[1] > stack.shape[2]:
        return orthogonalise(stack.mT).mT
    x: Tensor = stack / (stack.norm(dim=(1, 2), keepdim=True) + 1e-12)
    for _ in range(5):
        gram = x @ x.mT
        x = torch.baddbmm(x, torch.baddbmm(gram, gram, gram, beta=-4.775, alpha=2.0315), x, beta=3.4445)
    return x


class StackedMuon(torch.optim.Optimizer):
    """Treats all matrices of one shape as one stack."""

    def __init__(self, matrices: Iterable[Tensor], decay: float, momentum: float) -> None:
        by_shape = defaultdict(list)
        for matrix in matrices:
            by_shape[matrix.shape].append(matrix)
        super().__init__([{"params": group} for group in by_shape.values()], {"lr": 0.0})
        self.decay, self.keep = decay, momentum

    @torch.no_grad()
    def step(self, closure: None = None) -> None:  # type: ignore[override]
        for group in self.param_groups:
            matrices, rate = group["params"], group["lr"]
            gradients = torch.stack([torch.zeros_like(m) if m.grad is None else m.grad for m in matrices])
            momentum = self.state[matrices[0]].setdefault("momentum", torch.zeros_like(gradients))
            updates = orthogonalise(gradients.lerp(momentum.lerp_(gradients, 1 - self.keep), self.keep))
            for matrix, update in zip(matrices, updates, strict=True):
                matrix.mul_(1 - rate * self.decay).sub_(update, alpha=0.2 * rate * max(matrix.shape) ** 0.5)
