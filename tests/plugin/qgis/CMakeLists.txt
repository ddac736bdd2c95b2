foreach(name IN ITEMS drawing parameters input output lettering sheet database process
                      desktop)
  rl_add_python_test(qgis_${name} test_${name}.py)
endforeach()
add_dependencies(tests_python roadlabel_qgis_zip)
