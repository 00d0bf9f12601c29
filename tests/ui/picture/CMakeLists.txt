midrib_gtest(picture . midrib_picture Qt5::Svg)
