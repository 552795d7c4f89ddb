# The paper's datasets. docs/data.md explains the fields.
# `urls` are the publisher's and then a mirror pinned to a commit; {name} is a file's name.

InVS13:
  file:
    name: workplace_InVS_tij.dat.zip
    sha256: bf818f7e819864e134c90ed82f2cda6ca9d9548d43fe4d05002ac068c91258c0
    member: tij_InVS.dat
  labels:
    name: workplace_InVS_metadata.txt
    sha256: 4a62b35fa54376b29425731e1a13e73138f09e3c8ff6b04823103e20a99af8f0
  urls: &sociopatterns
    - https://sociopatterns.org/assets/data/{name}
    - https://raw.githubusercontent.com/SocioPatterns/sociopatterns.github.io/2056f9797d6f48b74c8c57d2738f5712125c135a/assets/data/{name}
  columns: time,source,target
  time_unit: s
  size: {events: 9827, nodes: 92, edges: 755}
  homepage: https://sociopatterns.org
  licence: CC0
  citation: The SocioPatterns collaboration; Génois et al., Network Science (2015)

LH10:
  file:
    name: hospital_lyon_contacts.dat.gz
    sha256: 12124ddc438300bcaea0022d4937e0e566679e1fd8f11f16a62214fbebc2b012
  urls: *sociopatterns
  columns: time,source,target,source_label,target_label
  time_unit: s
  size: {events: 32424, nodes: 75, edges: 1139}
  homepage: https://sociopatterns.org
  licence: CC BY-NC-SA 3.0
  citation: The SocioPatterns collaboration; Vanhems et al., PLoS ONE 8(9) e73970 (2013)

HighSchool11:
  file:
    name: highschool_2011.csv.gz
    sha256: e8ae344a9046864367c500dc8b30a8aed00d943273af0e84707d73d8c35c9a54
  labels:
    name: highschool_2011_metadata.txt
    sha256: b2d96709be38d57488919859354fd6a26c7d625f6d093eab2133291ba22ec4c2
  urls: *sociopatterns
  columns: time,source,target
  time_unit: s
  label_column: 2
  size: {events: 28560, nodes: 126, edges: 1709}
  homepage: https://sociopatterns.org
  licence: CC BY-NC-SA 3.0
  citation: The SocioPatterns collaboration; Fournet and Barrat, PLoS ONE 9(9) e107878 (2014)

HighSchool12:
  file:
    name: highschool_2012.csv.gz
    sha256: 39f026f8a2a3ed5c1b186f5a89fa1c8e5eed0938b60d0c0854628f8b22495f83
  labels:
    name: highschool_2012_metadata.txt
    sha256: 4893775fc6b7e297b4a6af6350a0e2a3ba71404fa25d66c48876a31a8d9b81f2
  urls: *sociopatterns
  columns: time,source,target
  time_unit: s
  label_column: 2
  size: {events: 45047, nodes: 180, edges: 2220}
  homepage: https://sociopatterns.org
  licence: CC BY-NC-SA 3.0
  citation: The SocioPatterns collaboration; Fournet and Barrat, PLoS ONE 9(9) e107878 (2014)

HighSchool13:
  file:
    name: HighSchool2013_proximity_net.csv.gz
    sha256: ecf4a90312c8d72057f72e936c366b470e63876da7db846300044795f045e2ea
  labels:
    name: HighSchool2013_metadata.txt
    sha256: b960986186214d2dede8496a6d5c270805d150b88a0b76419815f1b5ccca4dd8
  urls: *sociopatterns
  columns: time,source,target
  time_unit: s
  label_column: 2
  size: {events: 188508, nodes: 327, edges: 5818}
  homepage: https://sociopatterns.org
  licence: CC BY-NC-SA 3.0
  citation: The SocioPatterns collaboration; Mastrandrea et al., PLoS ONE 10(9) e0136497 (2015)

PrimarySchool:
  file:
    name: primaryschool.csv.gz
    sha256: 5c93d9f5a61ad44b3c90fb5146d42345ae86dd44d77bc5da2461989d3d547fc9
  labels:
    name: primaryschool_metadata.txt
    sha256: 92844d1206ba38825d6ca801563cfc5c0f1c993f3efd012012c21aceaeff4329
  urls: *sociopatterns
  columns: time,source,target
  time_unit: s
  label_column: 2
  size: {events: 125773, nodes: 242, edges: 8317}
  homepage: https://sociopatterns.org
  licence: CC BY-NC-SA 3.0
  citation: The SocioPatterns collaboration; Stehlé et al., PLoS ONE 6(8) e23176 (2011);
    Gemmetto et al., BMC Infectious Diseases 14:695 (2014)

DTU:
  file:
    name: bt_symmetric.csv
    md5: 98892459f73e774cf79e7977edfeee3e
  urls:
    - https://ndownloader.figshare.com/files/14000795
    - &dtu_mirror https://raw.githubusercontent.com/anjo4656/Data-Mining-Group-1/32b21054007752aa50fadfc40d41b055103b0aff/data/{name}
    - https://raw.githubusercontent.com/DigitalContactTracing/covid_code/128fbdf95883ff1b5fadb51a99141d949f136d79/Dataset/bt_symmetric.csv
  columns: time=timestamp,source=user_a,target=user_b
  time_unit: s
  drop: {user_b: '-\d+'}  # -1 is an empty scan, -2 a device outside the study
  size: {events: 2426279, nodes: 692, edges: 79530}
  <<: &dtu
    homepage: https://doi.org/10.6084/m9.figshare.7267433
    licence: MIT
    citation: Sapiezynski et al., Scientific Data 6, 315 (2019)

DTU_calls:
  file:
    name: calls.csv
    sha256: a4f2078e558a482b6cc7fd2c98c9bf22d14ac9723fb764a00ead940967189c57
  urls: [https://ndownloader.figshare.com/files/14579972, *dtu_mirror]
  columns: time=timestamp,source=caller,target=callee
  time_unit: s
  drop: {duration: '-\d+'}  # -1 is a missed call
  size: {events: 3234, nodes: 525, edges: 605}
  <<: *dtu

DTU_SMS:
  file:
    name: sms.csv
    sha256: 2262320d1ec159d8efeaa86dc4ac295f4ad04f3b40fa1d7075ccacd5068f4803
  urls: [https://ndownloader.figshare.com/files/14579975, *dtu_mirror]
  columns: time=timestamp,source=sender,target=recipient
  time_unit: s
  size: {events: 24333, nodes: 568, edges: 697}
  <<: *dtu

# Behind a request form, so there is no checksum, and another size than the paper's is a warning.
FF_calls:
  file: {name: CallLog.csv, other_name: CallLog.csv.bz2}
  size: {nodes: 129, edges: 432}
  <<: &friends_and_family
    encoding: latin-1
    columns: time=local_time,source=participantID.A,target=participantID.B
    drop: {participantID.A: '|NA', participantID.B: '|NA'}  # outsiders
    reverse: {type: '(?i)(incoming|missed).*'}
    homepage: http://realitycommons.media.mit.edu/friendsdataset.html
    licence: the provider's terms
    citation: Aharony et al. (2011)

FF_SMS:
  file: {name: SMSLog.csv, other_name: SMSLog.csv.bz2}
  size: {nodes: 85, edges: 153}
  <<: *friends_and_family

Email_EU:
  file:
    name: email-Eu-core-temporal.txt.gz
    sha256: f6cc93249978e59d1aba111b55ea10ec553917419a3be1210012b5db3580efa6
  urls:
    - https://snap.stanford.edu/data/{name}
    - https://raw.githubusercontent.com/USFDataVisualization/Persistent-Homology-On-Time-Varying-Graphs/fb38be6585af192e481bab4efbae227d5b71ed23/data/{name}
  columns: source,target,time
  time_unit: s
  size: {events: 332334, nodes: 986, edges: 16064}
  homepage: https://snap.stanford.edu/data/
  licence: none stated
  citation: Paranjape, Benson and Leskovec, WSDM 2017

Email_DNC:
  file:  # the archive is known from one copy only, so its member is pinned
    name: email-dnc.zip
    member: email-dnc.edges
    member_sha256: 22e2a43ee8f1cebbe47fb25f9404074e18b526253d91da824a1a6860295ffd8c
  urls:
    - https://nrvis.com/download/data/dynamic/{name}
    - https://raw.githubusercontent.com/liu-yihong/maximize-influence-spread/46eec970ea4cea5b7245c387ce0837daf6a11855/data/{name}
  columns: source,target,time
  time_unit: s
  size: {events: 37421, nodes: 1866, edges: 4384}
  paper_size: {nodes: 986, edges: 16064}  # the paper repeats the size of Email_EU
  homepage: https://networkrepository.com
  licence: CC BY-SA
  citation: Rossi and Ahmed, AAAI 2015

# Not in the paper: the replication suite's.
InVS15:
  file:
    name: workplace_InVS15_tij.dat.gz
    sha256: 339eb090d506d750f38a2c1ac6aca76c00c55b462f9dea325933d8b7bc260871
  labels:
    name: workplace_InVS15_metadata.txt
    sha256: e78d9f582975d28f1d151dbb77d7f4479de143d29c372c95c83941d41d0d8b45
  urls: *sociopatterns
  columns: time,source,target
  time_unit: s
  size: {events: 78249, nodes: 217, edges: 4274}
  homepage: https://sociopatterns.org
  licence: CC0
  citation: The SocioPatterns collaboration; Génois and Barrat, EPJ Data Science 7, 11 (2018)

HT09:
  file:
    name: ht2009_contact_list.dat.gz
    sha256: 43014e65bb8f6aa7d75d36a8ab61279b617bee88197e04a330c4386305ae1738
  urls: *sociopatterns
  columns: time,source,target
  time_unit: s
  size: {events: 20818, nodes: 113, edges: 2196}
  homepage: https://sociopatterns.org
  licence: CC BY-NC-SA 3.0
  citation: The SocioPatterns collaboration; Isella et al., Journal of Theoretical Biology 271, 166 (2011)

SFHH:
  file:
    name: SFHH_tij.dat.gz
    sha256: 77de2e3d490e0d2426f55c19bbd8d4255f1d3b39a20820474a88dd15d1aa1556
  urls: *sociopatterns
  columns: time,source,target
  time_unit: s
  size: {events: 70261, nodes: 403, edges: 9565}
  homepage: https://sociopatterns.org
  licence: CC0
  citation: The SocioPatterns collaboration; Génois and Barrat, EPJ Data Science 7, 11 (2018)

Malawi:
  file:
    name: tnet_malawi_pilot.csv.gz
    sha256: ea2d54884d9b1c19cfbff50955a004b0652b09a6c3002b362c343926f2ec23c2
  urls: *sociopatterns
  columns: time=contact_time,source=id1,target=id2
  time_unit: s
  size: {events: 102293, nodes: 86, edges: 347}
  homepage: https://sociopatterns.org
  licence: CC BY-NC-SA
  citation: The SocioPatterns collaboration; Ozella et al., EPJ Data Science 10, 46 (2021)

# `stream` numbers the graphs, so that each draws its own seed from synthetic_seed.
ER_0.01:
  generator: {model: erdos_renyi, p: 0.01, active_nodes: 64, stream: 0}
  paper_size: {nodes: 64, edges: 1610, time_stamps: 301}

ER_0.001:
  generator: {model: erdos_renyi, p: 0.001, active_nodes: 13, stream: 1}
  paper_size: {nodes: 13, edges: 78, time_stamps: 301}

SF_1:
  generator: {model: scale_free, stream: 2}
  paper_size: {nodes: 100, edges: 2748, time_stamps: 301}

SF_2:
  generator: {model: scale_free, stream: 3}
  paper_size: {nodes: 100, edges: 3524, time_stamps: 301}

SW_0.2:
  generator: {model: small_world, p: 0.2, k: 3, stream: 4}
  paper_size: {nodes: 100, edges: 4581, time_stamps: 301}

SW_0.8:
  generator: {model: small_world, p: 0.8, k: 3, stream: 5}
  paper_size: {nodes: 100, edges: 4340, time_stamps: 301}
