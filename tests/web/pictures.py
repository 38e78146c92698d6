"""Compares two pictures of the same scene."""

import numpy as np


def differing_share(first, second):
    """Of the pixels that either picture draws on, the share in which they differ plainly.

    Moving a bright line by half a pixel changes most of its pixels by more than this allows.
    """
    first, second = (np.asarray(picture, dtype=int) for picture in (first, second))
    assert first.shape == second.shape
    background = np.median(first.reshape(-1, 3), axis=0)
    drawn = (abs(first - background).max(axis=2) > 12) | (abs(second - background).max(axis=2) > 12)
    assert drawn.sum() > 300
    return (abs(first - second).max(axis=2) > 40).sum() / drawn.sum()


def assert_alike(first, second):
    assert differing_share(first, second) < 0.02
