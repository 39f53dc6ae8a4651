# Homebrew keeps its headers off the compiler's path, and its Bison and Flex behind the system's old ones.

BREW := $(shell brew --prefix 2>/dev/null)
ifneq ($(BREW),)
export PATH := $(BREW)/opt/bison/bin:$(BREW)/opt/flex/bin:$(PATH)
export CMAKE_PREFIX_PATH := $(BREW):$(CMAKE_PREFIX_PATH)
export CPLUS_INCLUDE_PATH := $(BREW)/include$(addprefix :,$(CPLUS_INCLUDE_PATH))
export LIBRARY_PATH := $(BREW)/lib$(addprefix :,$(LIBRARY_PATH))
endif
