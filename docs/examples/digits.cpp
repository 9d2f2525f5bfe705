// Proves the eigenvalues of a Hermitian matrix to 40 digits.
#include <complex>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <vector>

#include <eigenproof/eigenproof.h>

template <typename T> using owner = std::unique_ptr<T, void (*)(T *)>;

static void require(eigp_status status)
{
    if (status < 0)
        throw std::runtime_error(eigp_last_error());
}

static owner<eigp_result> verify(const std::vector<std::complex<double>> &a, int n, int digits)
{
    eigp_options *made = nullptr;
    require(eigp_options_new(&made));
    const owner<eigp_options> options(made, eigp_options_free);
    require(eigp_options_set_digits(options.get(), digits));
    eigp_result *result = nullptr;
    require(eigp_zverify(EIGP_ROW_MAJOR, n, a.data(), n, options.get(), &result));
    return {result, eigp_result_free};
}

static std::string bound(const eigp_result *result, int i, eigp_bound which)
{
    std::vector<char> text(eigp_result_text_size(result));
    require(eigp_result_eigenvalue_text(result, i, which, text.data(), text.size()));
    return text.data();
}

int main()
{
    try {
        const auto result = verify({{1, 0}, {0, -1}, {0, 1}, {0, 0}}, 2, 40);
        for (int i = 0; i < eigp_result_size(result.get()); i++)
            std::cout << '[' << bound(result.get(), i, EIGP_RE_LO) << ", "
                      << bound(result.get(), i, EIGP_RE_HI) << "]\n";
        return eigp_result_status(result.get()) != EIGP_OK;
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
