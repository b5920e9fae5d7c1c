#include "formula.hpp"

#include <muParser.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "limits.hpp"
#include "text.hpp"
#include "zflow/core/errors.hpp"

namespace zflow::scenario {
namespace {

// Listed here because muparser's own set changes between releases, and has gained random numbers.
const std::vector<std::pair<const char*, double (*)(double)>> unary_functions = {
    {"abs", std::fabs},    {"sign", [](double x) { return x == 0 ? 0 : x / std::abs(x); }},
    {"floor", std::floor}, {"ceil", std::ceil},
    {"sqrt", std::sqrt},   {"exp", std::exp},
    {"log", std::log},     {"ln", std::log},
    {"log10", std::log10}, {"sin", std::sin},
    {"cos", std::cos},     {"tan", std::tan},
    {"asin", std::asin},   {"acos", std::acos},
    {"atan", std::atan},   {"sinh", std::sinh},
    {"cosh", std::cosh},   {"tanh", std::tanh},
    {"erf", std::erf}};
const std::vector<std::pair<const char*, double (*)(double, double)>> binary_functions = {
    {"min", [](double a, double b) { return std::isnan(b) ? b : std::min(a, b); }},
    {"max", [](double a, double b) { return std::isnan(b) ? b : std::max(a, b); }},
    {"pow", std::pow},
    {"atan2", std::atan2}};

void refuse_foreign_syntax(const std::string& text) {
  if (text.size() > limits::formula_characters) {
    throw InputError("it is longer than the limit of " +
                     std::to_string(limits::formula_characters) + " characters");
  }
  if (text.find("**") != std::string::npos) throw InputError("write powers with ^, not **");
  if (text.find('"') != std::string::npos) throw InputError("it holds a quotation mark");
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (static_cast<unsigned char>(text[i]) > '~') {
      throw InputError("it holds a character that is not ASCII, at " + excerpt(text.substr(i)));
    }
    if (std::string_view("<>=!").find(text[i]) != std::string::npos && text[i + 1] == '=') {
      ++i;
    } else if (text[i] == '=') {
      throw InputError("a formula cannot assign with =; compare with ==");
    }
  }
}

std::string explain(const mu::ParserError& error, const std::vector<std::string>& variables) {
  const std::string token(trim(error.GetToken()));
  if (error.GetCode() == mu::ecUNEXPECTED_VAR || error.GetCode() == mu::ecUNEXPECTED_VAL ||
      error.GetCode() == mu::ecUNEXPECTED_FUN) {
    return "an operator such as * is missing before " + excerpt(token);
  }
  if (error.GetCode() != mu::ecUNASSIGNABLE_TOKEN) return error.GetMsg();
  std::vector<std::string> names = variables;
  names.emplace_back("pi");
  const std::string known = join(names, ", ");
  for (auto& name : Formula::function_names()) names.push_back(std::move(name));
  const std::string guess = token.size() > 1 ? nearest(token, names) : "";
  return excerpt(token) + " is not known here (" +
         (guess.empty() || guess == token ? "" : "did you mean " + guess + "? ") + "it may use " +
         known + ")";
}

}  // namespace

struct Formula::Parser {
  mu::Parser expression;
  std::vector<double> variables;
  bool constant = false;
};

Formula::Formula(const std::string& text, const std::vector<std::string>& variables)
    : parser_(std::make_shared<Parser>()) {
  refuse_foreign_syntax(text);
  parser_->variables.resize(variables.size());
  mu::Parser& expression = parser_->expression;
  try {
    expression.ClearFun();
    for (const auto& [name, function] : unary_functions) expression.DefineFun(name, function);
    for (const auto& [name, function] : binary_functions) expression.DefineFun(name, function);
    expression.ClearConst();  // its own π has 13 digits
    expression.DefineConst("pi", std::numbers::pi);
    expression.DefineConst("e", std::numbers::e);
    for (std::size_t i = 0; i < variables.size(); ++i) {
      expression.DefineVar(variables[i], &parser_->variables[i]);
    }
    expression.SetExpr(text);
    expression.Eval();
    if (expression.GetNumResults() != 1) {
      throw InputError("it is a list; write decimals with a point, not a comma");
    }
    parser_->constant = expression.GetUsedVar().empty();
  } catch (const mu::ParserError& error) {
    throw InputError(explain(error, variables));
  }
}

double Formula::operator()(std::initializer_list<double> values) const {
  std::copy_n(values.begin(), std::min(values.size(), parser_->variables.size()),
              parser_->variables.begin());
  return parser_->expression.Eval();
}

bool Formula::constant() const { return parser_->constant; }

std::vector<std::string> Formula::function_names() {
  std::vector<std::string> names;
  names.reserve(unary_functions.size() + binary_functions.size());
  for (const auto& function : unary_functions) names.emplace_back(function.first);
  for (const auto& function : binary_functions) names.emplace_back(function.first);
  return names;
}

}  // namespace zflow::scenario
