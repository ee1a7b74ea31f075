"""Numbers for a problem: any at all, or the round ones that make lines parallel and terms zero."""

import random
from itertools import pairwise


class Dice(random.Random):
    def __init__(self, seed):
        super().__init__(seed)
        self.round = bool(seed % 2)

    def chance(self, share=0.5):
        return self.random() < share

    def number(self, low, high, step):
        """A multiple of `step` in a round problem."""
        if self.round:
            return round(step * self.randint(round(low / step), round(high / step)), 9)
        return float(f"{self.uniform(low, high):.4g}")

    def amount(self, low, high, step, unit):
        return f"{self.number(low, high, step)} {unit}"

    def angle(self):
        return self.number(0, 345, self.choice((15, 15, 45, 90)))

    def place(self, reach=100, step=25):
        return [self.number(-reach, reach, step) for _ in "xy"]

    def speed(self, low=60, high=1200):
        return f"{self.number(low, high, 60)} rpm {self.choice(('cw', 'ccw'))}"

    def cuts(self, count, whole=360, step=30):
        """Rising angles from 0 to `whole`, with `count` spans between them."""
        inner = sorted(self.sample(range(step, whole, step), count - 1))
        jitter = 0 if self.round else step // 3
        return [0, *(cut + self.randint(-jitter, jitter) for cut in inner), whole]

    def spans(self, count, step):
        return [end - start for start, end in pairwise(self.cuts(count, step=step))]

    def some(self, share=0.5, /, **keys):
        """Each of the keys, or not."""
        return {key: value for key, value in keys.items() if self.chance(share)}

    def one(self, **keys):
        return dict([self.choice(list(keys.items()))])
