# Current releases of the libraries that adapters take from the system. See docs/adapters.md.
channels:
  - conda-forge
dependencies:
  - jansson=2.15.0
  - jq=1.8.2
  - json-c=0.18
  - jsoncpp=1.9.8
  - libboost-headers=1.91.0
  - libsqlite=3.54.1
  - nlohmann_json=3.12.0
  - php=8.5.9
  - pip
  - python=3.14.8
  - quickjs=2025.09.13
  - rapidjson=1.1.0.post20250205
  - ruby=4.0.6
  - simdjson=4.6.11
