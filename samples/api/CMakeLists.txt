cmake_minimum_required(VERSION 3.20)
project(check_orders CXX)

find_package(xmlspec 0.1 REQUIRED)
add_executable(check_orders check_orders.cpp)
target_link_libraries(check_orders PRIVATE xmlspec::xmlspec)
