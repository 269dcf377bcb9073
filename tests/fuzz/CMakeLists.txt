add_executable(fuzzer device_targets.cpp entry.cpp serve_targets.cpp targets.cpp)
target_link_libraries(fuzzer PRIVATE multidrop_core multidrop_sim)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
multidrop_use_pch(fuzzer core)
