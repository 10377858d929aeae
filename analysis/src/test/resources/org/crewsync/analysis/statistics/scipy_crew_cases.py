"""Writes scipy_crew_cases.csv: python3 scipy_crew_cases.py > scipy_crew_cases.csv (SciPy 1.17)."""
import numpy as np
from scipy import stats

rng = np.random.default_rng(3)


def row(kind, a, b, effect, low, high, p, tolerance):
    lists = (" ".join(f"{v:g}" for v in x) for x in (a, b))
    print(kind, *lists, *(f"{v:.12g}" for v in (effect, low, high, p, tolerance)), sep=",")


def permuted(data, statistic, kind, exact):
    return stats.permutation_test(data, statistic, permutation_type=kind, vectorized=True,
                                  n_resamples=np.inf if exact else 200_000, batch=20_000, rng=rng).pvalue


def difference(a, b, axis):
    return b.mean(axis) - a.mean(axis)


print("kind,a,b,effect,low,high,p,tolerance")
for m, n, decimals in (3, 3, 2), (6, 6, 2), (4, 9, 2), (7, 5, 0), (15, 14, 2):
    a, b = rng.normal(0, 1, m).round(decimals), rng.normal(1, 2, n).round(decimals)
    exact = m + n <= 20
    row("groups", a, b, difference(a, b, 0), *stats.ttest_ind(b, a, equal_var=False).confidence_interval(),
        permuted((a, b), difference, "independent", exact), 1e-9 if exact else .01)
    row("area", a, b, stats.mannwhitneyu(b, a).statistic / (m * n), 0, 0, 0, 0)
for n, decimals in (4, 2), (12, 2), (10, 0), (24, 2):
    a = rng.normal(0, 3, n).round(decimals)
    b = (a + rng.normal(.5, 1, n)).round(decimals)
    row("paired", a, b, difference(a, b, 0), *stats.ttest_rel(b, a).confidence_interval(),
        permuted((a, b), difference, "samples", n <= 17), 1e-9 if n <= 17 else .01)
for n, decimals in (5, 2), (8, 2), (8, 0), (12, 0), (20, 2):
    a = rng.normal(0, 1.5, n).round(decimals)
    b = (a + rng.normal(0, 2, n)).round(2)
    rho, ranks = stats.spearmanr(a, b).statistic, stats.rankdata(b)
    reach = stats.norm.ppf(.975) * np.sqrt((1 + rho ** 2 / 2) / (n - 3))
    row("ranks", a, b, rho, *np.tanh(np.arctanh(rho) + [-reach, reach]),
        permuted((stats.rankdata(a),), lambda x, axis: x @ ranks, "pairings", n <= 8), 1e-9 if n <= 8 else .015)
# Crews for 80% power, by the noncentral t: a is the effect in standard deviations, and b the number of tests.
for d, tests in (.5, 1), (.8, 8), (1.2, 16):
    def power(freedom, shift):
        return stats.nct.sf(stats.t.isf(.025 / tests, freedom), freedom, shift)
    row("paired power", [d], [tests], next(n for n in range(3, 999) if power(n - 1, d * n ** .5) >= .8), 0, 0, 0, 1)
    row("groups power", [d], [tests], next(2 * n for n in range(3, 999) if power(2 * n - 2, d * (n / 2) ** .5) >= .8), 0, 0, 0, 2)
