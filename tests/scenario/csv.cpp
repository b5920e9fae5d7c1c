#include "csv_table.hpp"
#include "scenario/fixtures.hpp"
#include "text.hpp"
#include "zflow/scenario/table.hpp"

BOOST_AUTO_TEST_SUITE(csv)
using namespace zflow::testing;
using namespace zflow::scenario;

Columns read_xy(const std::string& bytes) { return read_csv(bytes, "f.csv", {{{"x"}}, {{"y"}}}); }

const std::vector<std::vector<double>> clean = {{0, 0.25, 0.5}, {1.5, -2, 93}};
const std::string rows = "0,1.5\n0.25,-2\n0.5,93\n";

BOOST_AUTO_TEST_CASE(ordinary_forms_read_as_the_clean_file) {
  const Words forms = {
      rows,
      "x,y\n" + rows,
      "# x y\n" + rows,
      "\"x (mm)\",\"y (mm)\"\n" + rows,
      "Run 7, \"6\"\" tank\"\nA 12\" tank\n\nposition,depth\n" + rows,
      "Instrument,ACME 3\nSamples,3\nRange,0,10\n***End of header***\nx,y\nmm,mm\n" + rows,
      "Rate,Gain\n1000,2\nx,y\n" + rows,
      "Instrument,ACME\nSamples,3\n" + rows,
      "3\n" + rows + "End of data\n",
      "sep=;\nx;y\n0;1,5\n0,25;-2\n0,5;93\n",
      "0,0000; 1,5000\n0,2500; -2,0000\n0,5000; 93,0000",
      "x\ty\n0\t1,5\n0,25\t-2\n0,5\t93\n",
      "  x [m]   y [m]\n  0     1.5\n  0.25   -2\n  0.5    93\n",
      "0,0 1,5\n0,25 -2,0\n0,5 93,0\n",
      "\"0\",\"1,5\"\n\"0,25\",\"-2\"\n\"0,5\",\"93\"\n",
      "0.0D+00 0.15d1\n+2.5E-01 −2\n.5 0.93D+02\n",
      "\xEF\xBB\xBFx,y\r\n0,1.5\r\n0.25,-2\r\n0.5,93",
      "x,y\r0,1.5\r0.25,-2\r0.5,93\r",
      "\xFF\xFE" + utf16("x (\xB5m),y\r\n" + rows),
      "\xFE\xFF" + utf16(rows, true),
      utf16("x,y\n" + rows),
      "x (\xB5m),y (\xB5m) \x96 left\n" + rows,
      "x,y,,\n\n0,1.5,,\n,,,\n0.25,-2,,\n# pause\n\n0.5,93 # last\n\n",
      "y,note,n,X_mm\n1.5,\"a, b\",1,0\n-2,,2,0.25\n93,c,3,0.5\n",
      ",x,y\n1,0,1.5\n2,0.25,-2\n3,0.5,93\n",
      "x,y\n-,-\n" + rows,
      "0\t1.5\tframe 1\n0.25\t-2\tframe 2\n0.5\t93\tframe 3\n",
      "0,1.5,at 1 2 3 4\n0.25,-2,at 1 2 3 4\n0.5,93,at 1 2 3 4\n",
      "x,y,note\n0,1.5,\"two\nlines\"\n0.25,-2,6\" up\n0.5,93,8\"\n",
      "# n x y\n1 0 1.5\n2 0.25 -2\n3 0.5 93\n",
  };
  for (const std::string& form : forms) {
    BOOST_TEST_CONTEXT(form) { BOOST_CHECK_NO_THROW(BOOST_TEST((read_xy(form).values == clean))); }
  }
}

BOOST_AUTO_TEST_CASE(faults_name_the_line_and_the_cause) {
  const std::vector<std::pair<std::string, Words>> faults = {
      {"x,y\n0,1\n1,\n2,3\n3,4\n", {"f.csv:3:", "column 2 (y) is empty"}},
      {"x,y\n0,\n1,2\n2,3\n", {"f.csv:2:", "empty"}},
      {"0,\n1,2\n2,3\n", {"f.csv:1:", "empty"}},
      {"x,y\n,1\n1,2\n2,3\n", {"f.csv:2:", "column 1 (x) is empty"}},
      {"x,y\nabc,1\n1,2\n2,3\n", {"f.csv:2:", "\"abc\""}},
      {"x,y\n0,1\n1,2\n2,\n", {"f.csv:4:", "empty"}},
      {"x y\n0 1\n1\n2 3\n3 4\n", {"f.csv:3:", "empty"}},
      {"x,y\n0,1\nn/a,n/a\n2,3\n3,4\n4,5\n", {"f.csv:3:", "\"n/a\""}},
      {"x,y\n0,1\nlost,signal\n2,3\n3,4\n4,5\n", {"f.csv:3:", "\"lost\""}},
      {"x,y\n0,1\n#N/A,2\n2,3\n", {"f.csv:3:", "#N/A"}},
      {"x,y\n0,1\n1,NaN\n2,3\n", {"f.csv:3:", "not a number"}},
      {"x,y\n0,1\n1,1e999\n2,3\n", {"f.csv:3:", "not a number"}},
      {"x,y\n0,1\n1,2mm\n2,3\n", {"f.csv:3:", "2mm"}},
      {"x,y\n0,1\n1,2,5\n2,3\n", {"f.csv:3:", "3 cells"}},
      {"x;y\n0.5;1\n1,250;2\n", {"f.csv:3:", "ambiguous"}},
      {"1,2,3\n4,5,6\n", {"f.csv:1:", "ambiguous"}},
      {"x,y_left,y_right\n1,2,3\n4,5,6\n", {"ambiguous", "2 and 3"}},
      {"", {"f.csv", "no rows"}},
      {"x\n1\n2\n", {"no rows"}},
      {"sample,x\n1,2\n3,4\n", {"no column is named y"}},
      {std::string("PK\x03\x04") + rows, {"spreadsheet"}},
      {rows + '\0', {"not a text file"}},
      {"\xFF\xFE" + utf16(rows) + "1", {"f.csv:4:", "UTF-16"}},
  };
  for (const auto& fault : faults) {
    BOOST_TEST_CONTEXT(fault.first) {
      check_refused([&] { read_xy(fault.first); }, fault.second);
    }
  }
}

BOOST_AUTO_TEST_CASE(columns_are_chosen_by_name_or_number) {
  const std::string file = "a,b (m),c\n1,2,3\n4,5,6\n";
  const auto chosen =
      read_csv(file, "f", {{.names = {"x"}, .number = 3}, {.names = {"B"}, .named = true}});
  BOOST_TEST((chosen.values == std::vector<std::vector<double>>{{3, 6}, {2, 5}}));
  BOOST_TEST((chosen.lines == std::vector{2, 3}));
  check_refused([&] { read_csv(file, "f", {{.names = {"x"}, .number = 4}}); }, {"no column 4"});
  check_refused([&] { read_csv(file, "f", {{.names = {"d"}, .named = true}}); }, {"a, b (m), c"});
}

BOOST_FIXTURE_TEST_CASE(a_table_is_read_by_its_headings, Scratch) {
  const auto file = write("tips.csv", "y_min;t;y_max;uncertainty\n-1;0;1;0\n-2,5;0,1;2;0\n");
  BOOST_TEST((read_columns(file, {"t", "y_min"}) ==
              std::vector<std::vector<double>>{{0, 0.1}, {-1, -2.5}}));
  check_refused([&] { read_columns(folder / "none.csv", {"t"}); }, {"none.csv", "No such file"});
  check_refused([&] { read_columns(folder, {"t"}); }, {"directory"});
}

BOOST_AUTO_TEST_CASE(text_outside_ascii_survives_decoding) {
  BOOST_TEST(decode_text("\xB5\x80", "f") == "µ€");
  BOOST_TEST(decode_text(std::string("\xFF\xFE\x3D\xD8\x00\xDE", 6), "f") == "\U0001F600");
  BOOST_TEST(decode_text(std::string("\xFF\xFE\0\0\xB4\x03\0\0", 8), "f") == "δ");
}

BOOST_AUTO_TEST_SUITE_END()
