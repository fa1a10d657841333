// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/antenna_mixing.h"
#include "base/checks.h"

#include <Eigen/Eigenvalues>

namespace gr::fading
{
namespace
{

using matrix = Eigen::MatrixXcd;

// TS 36.101, B.2.3
matrix level_matrix(int64_t size, double coefficient)
{
    matrix r = matrix::Identity(size, size);
    for (int64_t i = 0; i < size; ++i)
        for (int64_t j = 0; j < size; ++j)
            if (i != j)
                r(i, j) = std::pow(coefficient, std::pow((j - i) / (size - 1.0), 2));
    return r;
}

matrix user_matrix(const std::string& name, const correlation_matrix& rows, int64_t size)
{
    check_range("the number of rows of " + name, rows.size(), size, size, "one per antenna");
    matrix r(size, size);
    for (int64_t i = 0; i < size; ++i) {
        check_range("the length of a row of " + name, rows[i].size(), size, size,
                    "one per antenna");
        for (int64_t j = 0; j < size; ++j) {
            r(i, j) = rows[i][j];
            check_range("the magnitude of an entry of " + name, std::abs(r(i, j)), 0, 1 + 1e-6);
        }
        if (std::abs(r(i, i) - 1.0) > 1e-6)
            refuse("a diagonal entry of " + name, text(r(i, i).real()), "1");
    }
    if ((r - r.adjoint()).cwiseAbs().maxCoeff() > 1e-6)
        refuse(name, "not Hermitian", "equal to its conjugate transpose");
    return r;
}

// The Hermitian square root, which exists for singular matrices too.
matrix root(const std::string& name, const correlation_matrix& given, int64_t size,
            double coefficient)
{
    matrix r = given.empty() ? level_matrix(size, coefficient) : user_matrix(name, given, size);
    if (r.isIdentity(0))
        return r;
    const Eigen::SelfAdjointEigenSolver<matrix> solver(r);
    // The slack admits the standards' tables, which are printed to four places.
    if (solver.eigenvalues().minCoeff() < -1e-3)
        refuse("the smallest eigenvalue of " + name, text(solver.eigenvalues().minCoeff()),
               "0 or more");
    const matrix& v = solver.eigenvectors();
    const matrix scaled = v * solver.eigenvalues().cwiseMax(0).cwiseSqrt().asDiagonal();
    return scaled.lazyProduct(v.adjoint()).rowwise().normalized();
}

} // namespace

std::vector<sample> antenna_mixing(const mimo_config& config)
{
    // (transmitter, receiver): TS 36.101, B.2.3.2, and TS 36.104, B.5.2. Medium gives the base
    // station 0.3 on the downlink but 0.9 on the uplink, which has no medium A of its own.
    constexpr std::pair<double, double> levels[2][4] = {
        {{0, 0}, {0.3, 0.9}, {0.3, 0.3874}, {0.9, 0.9}},
        {{0, 0}, {0.3, 0.9}, {0.3874, 0.3}, {0.9, 0.9}}};
    const size_t level =
        choose("correlation", config.correlation, {"low", "medium", "medium_a", "high"});
    const auto [at_tx, at_rx] = levels[choose("link", config.link, {"downlink", "uplink"})][level];
    const matrix tx = root("tx_correlation", config.tx_correlation, config.num_tx, at_tx);
    const matrix rx = root("rx_correlation", config.rx_correlation, config.num_rx, at_rx);
    std::vector<sample> product;
    const int64_t n = config.num_rx;
    for (int64_t row = 0; row < config.num_tx * n; ++row)
        for (int64_t column = 0; column < config.num_tx * n; ++column)
            product.emplace_back(tx(row / n, column / n) * rx(row % n, column % n));
    return product;
}

} // namespace gr::fading
