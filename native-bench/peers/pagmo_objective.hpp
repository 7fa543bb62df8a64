// The objectives, written as a careful pagmo user would: Eigen for the rotation, libm for the rest, and nothing allocated
// or recomputed in the loop that need not be.
#pragma once
#include <Eigen/Dense>
#include <array>
#include <cmath>
#include <pagmo/problem.hpp>

#include "tasks.hpp"

class Objective {
public:
    Objective() = default;

    explicit Objective(const Task& task) : task_(task), y_(task.dimension), z_(task.dimension) {
        using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
        if (!task.matrix.empty()) matrix_ = Eigen::Map<const RowMajor>(task.matrix.data(), task.dimension, task.dimension);
        inverse_roots_ = Eigen::ArrayXd::LinSpaced(task.dimension, 1, task.dimension).rsqrt();
        for (int k = 0; k <= 20; k++) {
            weights_[k] = std::pow(0.5, k);
            frequencies_[k] = 2 * M_PI * std::pow(3.0, k);
            weierstrass_floor_ += task.dimension * weights_[k] * std::cos(frequencies_[k] / 2);
        }
    }

    pagmo::vector_double fitness(const pagmo::vector_double& x) const {
        using Vector = Eigen::Map<const Eigen::VectorXd>;
        y_ = Vector(x.data(), task_.dimension) - Vector(task_.shift.data(), task_.dimension);
        if (matrix_.size() == 0) return {value(y_)};
        z_.noalias() = matrix_ * y_;
        return {value(z_)};
    }

    std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
        return {pagmo::vector_double(task_.dimension, -task_.bound), pagmo::vector_double(task_.dimension, task_.bound)};
    }

private:
    double value(const Eigen::VectorXd& point) const {
        const auto z = point.array();
        const int n = task_.dimension;
        switch (task_.function) {
            case Function::sphere: return z.square().sum();
            case Function::rosenbrock: return (100 * (z.tail(n - 1) - z.head(n - 1).square()).square() + (z.head(n - 1) - 1).square()).sum();
            case Function::ackley: return 20 + M_E - 20 * std::exp(-0.2 * std::sqrt(z.square().mean())) - std::exp((2 * M_PI * z).cos().mean());
            case Function::rastrigin: return (z.square() + 10 - 10 * (2 * M_PI * z).cos()).sum();
            case Function::griewank: return 1 + z.square().sum() / 4000 - (z * inverse_roots_).cos().prod();
            case Function::schwefel: return 418.9829 * n - (z * z.abs().sqrt().sin()).sum();
            case Function::weierstrass: break;
        }
        double sum = 0;
        for (int k = 0; k <= 20; k++) sum += weights_[k] * (frequencies_[k] * (z + 0.5)).cos().sum();
        return sum - weierstrass_floor_;
    }

    Task task_;
    Eigen::MatrixXd matrix_;
    Eigen::ArrayXd inverse_roots_;
    std::array<double, 21> weights_{}, frequencies_{};
    double weierstrass_floor_ = 0;
    mutable Eigen::VectorXd y_, z_;
};
