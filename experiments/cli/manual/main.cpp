#include <fstream>
#include <iostream>

#include "cli/manual/manual.hpp"

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "Usage: sublis_write_manual MAN_PAGE COMPLETION_TABLE\n";
    return 2;
  }
  std::ofstream man_page(argv[1]);
  std::ofstream table(argv[2]);
  sublis::experiments::write_man_page(man_page);
  sublis::experiments::write_completion_table(table);
  if (man_page.flush() && table.flush()) return 0;
  std::cerr << "cannot write " << (man_page ? argv[2] : argv[1]) << '\n';
  return 1;
}
