// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/antenna_mixing.h"
#include "base/checks.h"
#include "profile/standard_tables.h"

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
matrix root(const std::string& name, const matrix& r)
{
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

matrix kronecker(const matrix& a, const matrix& b)
{
    matrix product(a.rows() * b.rows(), a.cols() * b.cols());
    for (int64_t row = 0; row < product.rows(); ++row)
        for (int64_t column = 0; column < product.cols(); ++column)
            product(row, column) =
                a(row / b.rows(), column / b.cols()) * b(row % b.rows(), column % b.cols());
    return product;
}

matrix linear_arrays(const mimo_config& config)
{
    // (transmitter, receiver): TS 38.101-4, B.2.3.1.2, and TS 38.104, G.2.3.1.2. Medium gives the
    // base station 0.3 on the downlink but 0.9 on the uplink, which has no medium A to C.
    const std::map<std::string, std::pair<double, double>> levels = {{"low", {0, 0}},
                                                                     {"medium", {0.3, 0.9}},
                                                                     {"medium_a", {0.3, 0.3874}},
                                                                     {"medium_b", {0.3, 0.005154}},
                                                                     {"medium_c", {0, 0.07179}},
                                                                     {"high", {0.9, 0.9}}};
    std::pair<double, double> level = levels.at(config.correlation);
    if (config.link == "uplink" && config.correlation != "medium")
        std::swap(level.first, level.second);
    const auto end = [](const std::string& name, const correlation_matrix& given, int64_t size,
                        double coefficient) {
        return root(name, given.empty() ? level_matrix(size, coefficient)
                                        : user_matrix(name, given, size));
    };
    return kronecker(end("tx_correlation", config.tx_correlation, config.num_tx, level.first),
                     end("rx_correlation", config.rx_correlation, config.num_rx, level.second));
}

// TS 38.101-4, B.2.3.2. Each end numbers all antennas of one polarisation first.
matrix crossed_arrays(const mimo_config& config)
{
    if (!config.tx_correlation.empty() || !config.rx_correlation.empty())
        refuse("polarization", "'cross'",
               "'single' when tx_correlation or rx_correlation is given");
    const bool uplink = config.link == "uplink";
    for (const auto& [name, count] :
         {std::pair("num_tx", uplink && config.num_tx == 1 ? 2 : config.num_tx),
          std::pair("num_rx", config.num_rx)})
        if (count % 2 != 0)
            refuse(name, text(count), "even, with polarization='cross'");
    const int64_t pairs = config.num_tx * config.num_rx;
    if (config.correlation == "low")
        return matrix::Identity(pairs, pairs);
    if (uplink || config.correlation == "medium_b" || config.correlation == "medium_c")
        refuse("correlation", "'" + config.correlation + "'",
               std::string(uplink ? "low" : "low, medium, medium_a or high") +
                   ": 3GPP defines no other for a cross-polarised " + config.link);
    // Medium A is LTE's name for medium.
    const bool high = config.correlation == "high";
    const int64_t tx = config.num_tx / 2;
    const int64_t rx = config.num_rx / 2;
    const matrix at_tx = level_matrix(tx, high ? 0.9 : 0.3);
    const matrix at_rx = level_matrix(rx, high ? 0.9 : 0.6);
    matrix slants = matrix::Identity(4, 4);
    slants(1, 3) = slants(3, 1) = high ? 0.3 : 0.2;
    slants(0, 2) = slants(2, 0) = -slants(1, 3);
    const auto slant = [&](int64_t pair) { return 2 * (pair / (2 * rx) / tx) + pair / rx % 2; };
    matrix r(pairs, pairs);
    for (int64_t a = 0; a < pairs; ++a)
        for (int64_t b = 0; b < pairs; ++b)
            r(a, b) = at_tx(a / (2 * rx) % tx, b / (2 * rx) % tx) * slants(slant(a), slant(b)) *
                      at_rx(a % rx, b % rx);
    return root("the correlation", r);
}

bool wants_static_matrix(const mimo_config& config)
{
    return config.num_tx > 1 &&
           (config.los_matrix == "static" ||
            (config.los_matrix == "auto" && config.profile.made_from().static_matrix));
}

const standard_row* static_matrix(const mimo_config& config)
{
    for (const standard_row& row : standard_table("static_matrices"))
        if (config.link == "downlink" && row.number("num_tx") == config.num_tx &&
            row.number("num_rx") == config.num_rx)
            return &row;
    return nullptr;
}

} // namespace

bool lacks_static_matrix(const mimo_config& config)
{
    return wants_static_matrix(config) && !static_matrix(config);
}

pair_weights antenna_weights(const mimo_config& config)
{
    const matrix mixing =
        config.polarization == "cross" ? crossed_arrays(config) : linear_arrays(config);
    if (config.los_matrix == "static" && lacks_static_matrix(config))
        refuse("los_matrix", "'static'",
               "'ones': the static matrices are for a downlink from 2, 4 or 8 antennas to 1, 2, 4 "
               "or 6");
    const standard_row* direct = wants_static_matrix(config) ? static_matrix(config) : nullptr;
    pair_weights weights{{}, {}};
    for (int64_t place = 0; place < mixing.rows(); ++place) {
        const int64_t tx = config.reverse ? place % config.num_tx : place / config.num_rx;
        const int64_t rx = config.reverse ? place / config.num_tx : place % config.num_rx;
        for (int64_t column = 0; column < mixing.cols(); ++column)
            weights.mixing.emplace_back(mixing(tx * config.num_rx + rx, column));
        // Without a matrix, all pairs see one line of sight, as arrays that face each other do.
        const int64_t cell = rx * config.num_tx + tx;
        weights.los.push_back(
            direct ? sample(direct->numbers.at("real")[cell], direct->numbers.at("imag")[cell])
                   : 1);
    }
    return weights;
}

} // namespace gr::fading
