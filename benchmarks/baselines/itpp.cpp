// Workload "paper" of docs/performance.md as a user of IT++ (Debian: libitpp-dev) would write it.
// g++ -O3 -march=native itpp.cpp -litpp && ./a.out USES SNR_DB
#include <chrono>
#include <itpp/itcomm.h>

using namespace itpp;

static cmat correlation_root(int size, double coefficient) {
    return sqrtm(toeplitz(pow(coefficient, linspace(0, size - 1, size))));
}

int main(int argc, char **argv) {
    const long uses = argc > 1 ? atol(argv[1]) : 1000000;
    const double sigma = std::pow(10, -(argc > 2 ? atof(argv[2]) : 20) / 20);
    mat book = mat("0 0 0 0 0 0 1; 0 0 1 1 1 0 0; 0 1 0 0 1 1 0; 0 1 1 1 0 1 1;"
                   "1 0 0 1 1 1 1; 1 0 1 0 0 1 0; 1 1 0 1 0 0 0; 1 1 1 0 1 0 1").T();
    for (int c = 0; c < 8; c++) book.set_col(c, book.get_col(c) / std::sqrt(sum(book.get_col(c))));
    const cmat beams = to_cmat(book), f = correlation_root(4, 0.5), g = correlation_root(7, 0.5);
    const cmat los = std::sqrt(5.0 / 6) * ones_c(4, 7);
    const QAM qam(16);
    const cvec points = qam.get_symbols()(qam.get_bits2symbols());
    long errors = 0;
    const auto start = std::chrono::steady_clock::now();
    for (long use = 0; use < uses; use++) {
        const int label = randi(0, 127);
        const cmat t = f * (los + std::sqrt(1.0 / 6) * randn_c(4, 7)) * g * beams;
        const cvec r = t.get_col(label >> 4) * points(label & 15) + sigma * randn_c(4);
        const cvec z = t.H() * r;
        const vec energy = sum(sqr(t));
        double best = 1e300;
        int decided = 0;
        for (int i = 0; i < 128; i++) {
            const double metric = energy(i >> 4) * std::norm(points(i & 15)) - 2 * (z(i >> 4) * std::conj(points(i & 15))).real();
            if (metric < best) best = metric, decided = i;
        }
        errors += __builtin_popcount(decided ^ label);
    }
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    printf("ber %.5g uses_per_second %.4g\n", errors / (7.0 * uses), uses / took.count());
}
