# SPDX-License-Identifier: GPL-3.0-or-later
"""The papers' results, regenerated from the kernels: one module a paper."""

# Each module's name, and how its paper is cited.
PAPERS = {
    "ajridi": "Ajridi (1993)",
    "hoeher_steingass": "Hoeher and Steingass (2000)",
    "yip_ng": "Yip and Ng (1995)",
    "kafedziski": "Kafedziski",
}
