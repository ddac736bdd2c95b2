add_subdirectory(network)
add_subdirectory(text)
add_subdirectory(io)
