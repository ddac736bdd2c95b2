# Built for both systems, so that ./dev windows can compare what they print (test_library.py).
add_executable(label_lines label_lines.c)
target_link_libraries(label_lines PRIVATE roadlabel)
