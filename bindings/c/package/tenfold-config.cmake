# For find_package(tenfold). It defines three targets:
#
#   tenfold::tenfold   the shared library and tenfold.h
#   tenfold::static    the static library and tenfold.h
#   tenfold::flute     the static library, with flute.h on the include path
if(TARGET tenfold::tenfold)
    return()
endif()

include(CMakeFindDependencyMacro)
find_dependency(Threads)
get_filename_component(_tenfold_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

add_library(tenfold::tenfold SHARED IMPORTED)
set_target_properties(tenfold::tenfold PROPERTIES
    IMPORTED_LOCATION "${_tenfold_prefix}/lib/libtenfold.so"
    IMPORTED_NO_SONAME TRUE)

add_library(tenfold::static STATIC IMPORTED)
set_target_properties(tenfold::static PROPERTIES
    IMPORTED_LOCATION "${_tenfold_prefix}/lib/libtenfold.a"
    INTERFACE_LINK_LIBRARIES "Threads::Threads;${CMAKE_DL_LIBS};m")

set_target_properties(tenfold::tenfold tenfold::static PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${_tenfold_prefix}/include;${_tenfold_prefix}/include/tenfold")

add_library(tenfold::flute INTERFACE IMPORTED)
set_target_properties(tenfold::flute PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${_tenfold_prefix}/include/tenfold/flute"
    INTERFACE_LINK_LIBRARIES tenfold::static)

unset(_tenfold_prefix)
