# The program seeks the Python package at ../share/sublis/python, so the build tree is laid out as
# an installed prefix is. The package's files are linked one by one, so that its compiled module
# can lie among them and outside the sources.

set(python_folder "${PROJECT_BINARY_DIR}/share/sublis/python")
file(MAKE_DIRECTORY "${python_folder}/sublis")
string(REGEX REPLACE "([][*?])" "[\\1]" literal_dir "${PROJECT_SOURCE_DIR}")
file(GLOB python_files CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}/python"
     "${literal_dir}/python/sublis/*.py*")
foreach(name IN LISTS python_files ITEMS sublis/plots sublis/py.typed)
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/python/${name}" "${python_folder}/${name}" SYMBOLIC)
endforeach()
