# shellcheck shell=bash disable=SC2034  # The scripts that source this file use the lists.
# Every Debian and Ubuntu package that the project needs, by purpose.

build_packages=(
  g++ make cmake
  libarchive-dev libboost-math-dev libboost-program-options-dev libcsv-dev libeigen3-dev libfmt-dev
  libgmock-dev libgtest-dev libhwy-dev libicu-dev libmagic-dev libxxhash-dev nlohmann-json3-dev
  rapidjson-dev zlib1g-dev
)
plot_packages=(python3 python3-matplotlib)
binding_packages=(pybind11-dev python3-dev python3-numpy python3-pandas)
pip_packages=(git python3-build python3-pip python3-setuptools python3-venv python3-wheel)
sequence_packages=(python3 ragout-examples wamerican-insane)
test_packages=(git python3-jsonschema python3-pytest python3-pytest-xdist)
sweep_test_packages=(jq)
latex_packages=(poppler-utils texlive-latex-recommended)
slurm_packages=(iproute2 munge python3 slurm-client slurmctld slurmd)
deb_packages=(dpkg-dev file git groff-base)
# Without llvm-19, a sanitizer reports addresses and not lines.
clang_packages=(clang-19 libclang-rt-19-dev llvm-19)
bench_packages=(libbenchmark-dev time)
# Older releases have no such package, and keep fincore in util-linux.
command -v fincore >/dev/null || bench_packages+=(util-linux-extra)
lint_packages=(libbenchmark-dev clang-format clang-tidy flake8 git mypy shellcheck)
ci_packages=(
  ccache "${build_packages[@]}" "${plot_packages[@]}" "${binding_packages[@]}" "${pip_packages[@]}"
  "${test_packages[@]}" "${sweep_test_packages[@]}" "${latex_packages[@]}" "${deb_packages[@]}"
  "${clang_packages[@]}" "${lint_packages[@]}"
)
