midrib_gtest(picture . midrib_codec midrib_picture Qt::Svg)
