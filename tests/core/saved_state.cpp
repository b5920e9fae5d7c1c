#include "zflow/core/saved_state.hpp"

#include <boost/test/unit_test.hpp>

#include "zflow/core/errors.hpp"

BOOST_AUTO_TEST_SUITE(saved_state)

BOOST_AUTO_TEST_CASE(refuses_missing_and_misfitting_arrays) {
  const zflow::SavedState saved{{"gas.state", {1, 2}}};
  BOOST_TEST(zflow::saved_array(saved, "gas.state", 2)[1] == 2);
  BOOST_CHECK_THROW(zflow::saved_array(saved, "gas.state", 3), zflow::InputError);
  BOOST_CHECK_THROW(zflow::saved_array(saved, "sheet.x"), zflow::InputError);
}

BOOST_AUTO_TEST_SUITE_END()
