CREATE FUNCTION public.content_makers_keep() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
        DECLARE _last record;
        BEGIN
            SELECT * INTO _last FROM "content_makers" AS _saved WHERE _saved.id = NEW.id
                ORDER BY _saved.updated_at DESC LIMIT 1;
            IF FOUND THEN NEW."guild" := coalesce(NEW."guild", _last."guild"); END IF;
            RETURN NEW;
        END $$;
CREATE TABLE public.content_exhibits (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    status text,
    path text,
    title jsonb,
    story jsonb,
    notes text,
    number integer,
    weight double precision,
    price numeric,
    is_fragile boolean,
    made_on date,
    acquired_at timestamp with time zone,
    wing text,
    materials text[] DEFAULT '{}'::text[] NOT NULL,
    extra jsonb,
    maker uuid,
    restorers uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    keeper uuid,
    guides uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    photo uuid,
    papers uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    size jsonb,
    loans jsonb,
    panels jsonb,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    _words_f4c1df8c5855 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN (((setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"((COALESCE((title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)) = length(COALESCE("left"((COALESCE((title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text))) THEN COALESCE("left"((COALESCE((title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"((COALESCE((title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'A'::"char") || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"((COALESCE((story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)) = length(COALESCE("left"((COALESCE((story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text))) THEN COALESCE("left"((COALESCE((story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"((COALESCE((story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'C'::"char")) || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)) = length(COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text))) THEN COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char")) || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text)) = length(COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text))) THEN COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char"))
    ELSE NULL::tsvector
END) STORED,
    _words_fe31f9ec87aa tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(notes, 200000), ''::text)) = length(COALESCE("left"(notes, 200000), ''::text))) THEN COALESCE("left"(notes, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(notes, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char")
    ELSE NULL::tsvector
END) STORED,
    _words_097baae24169 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN (((setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)) = length(COALESCE("left"((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text))) THEN COALESCE("left"((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'A'::"char") || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"((COALESCE((story -> 'fr'::text), (story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)) = length(COALESCE("left"((COALESCE((story -> 'fr'::text), (story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text))) THEN COALESCE("left"((COALESCE((story -> 'fr'::text), (story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"((COALESCE((story -> 'fr'::text), (story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'C'::"char")) || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'fr'::text), ((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)) = length(COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'fr'::text), ((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text))) THEN COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'fr'::text), ((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'fr'::text), ((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char")) || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text)) = length(COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text))) THEN COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char"))
    ELSE NULL::tsvector
END) STORED
);
CREATE TABLE public.content_makers (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    name text,
    guild text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    email text,
    passport text,
    _words_30cccc30ab57 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(name, 200000), ''::text)) = length(COALESCE("left"(name, 200000), ''::text))) THEN COALESCE("left"(name, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(name, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'A'::"char")
    ELSE NULL::tsvector
END) STORED,
    _words_b1114fb2a5e0 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN (setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(email, 200000), ''::text)) = length(COALESCE("left"(email, 200000), ''::text))) THEN COALESCE("left"(email, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(email, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char") || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(passport, 200000), ''::text)) = length(COALESCE("left"(passport, 200000), ''::text))) THEN COALESCE("left"(passport, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(passport, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char"))
    ELSE NULL::tsvector
END) STORED
);
CREATE TABLE public.content_opening (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    hours text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    _words_c1d45b8f1048 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(hours, 200000), ''::text)) = length(COALESCE("left"(hours, 200000), ''::text))) THEN COALESCE("left"(hours, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(hours, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'A'::"char")
    ELSE NULL::tsvector
END) STORED
);
CREATE TABLE public.content_rooms (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    tenant text,
    code text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    _words_213c3111c780 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(code, 200000), ''::text)) = length(COALESCE("left"(code, 200000), ''::text))) THEN COALESCE("left"(code, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(code, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'A'::"char")
    ELSE NULL::tsvector
END) STORED
);
ALTER TABLE ONLY public.content_rooms ALTER COLUMN tenant SET (n_distinct=1);
CREATE TABLE public.content_signage (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    tenant text,
    greeting text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    _words_3a12e1fbcfd7 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(greeting, 200000), ''::text)) = length(COALESCE("left"(greeting, 200000), ''::text))) THEN COALESCE("left"(greeting, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(greeting, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'A'::"char")
    ELSE NULL::tsvector
END) STORED
);
ALTER TABLE ONLY public.content_signage ALTER COLUMN tenant SET (n_distinct=1);
CREATE TABLE public.masthead_activity (
    id bigint NOT NULL,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    action text NOT NULL,
    actor_id uuid,
    actor_label text,
    tenant text,
    address text,
    request_id text NOT NULL,
    collection text,
    target_id text,
    version_id uuid,
    fields text[] NOT NULL,
    details jsonb
);
ALTER TABLE public.masthead_activity ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_activity_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_api_keys (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    number bigint NOT NULL,
    digest bytea NOT NULL,
    name text NOT NULL,
    prefix text NOT NULL,
    roles text[] NOT NULL,
    tenant text,
    created_by uuid,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone,
    last_used_at timestamp with time zone,
    revoked_at timestamp with time zone
);
ALTER TABLE public.masthead_api_keys ALTER COLUMN number ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_api_keys_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_assignments (
    user_id uuid NOT NULL,
    tenant text,
    role text NOT NULL
);
ALTER TABLE ONLY public.masthead_assignments REPLICA IDENTITY FULL;
CREATE UNLOGGED TABLE public.masthead_changes (
    transaction bigint NOT NULL,
    collection text NOT NULL,
    id uuid NOT NULL,
    tenant text,
    "position" bigint NOT NULL,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    before jsonb,
    after jsonb
);
ALTER TABLE public.masthead_changes ALTER COLUMN "position" ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_changes_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_claims (
    collection text NOT NULL,
    field text NOT NULL,
    digest bytea NOT NULL,
    document_id uuid NOT NULL
);
CREATE TABLE public.masthead_file_uses (
    file_id uuid NOT NULL,
    version_id uuid NOT NULL,
    collection text NOT NULL,
    document_id uuid NOT NULL
);
CREATE TABLE public.masthead_files (
    id uuid NOT NULL,
    name text NOT NULL,
    size bigint NOT NULL,
    mime_type text NOT NULL,
    width integer,
    height integer,
    tenant text,
    reserved_for text,
    uploaded_by uuid,
    expires_at timestamp with time zone
);
CREATE TABLE public.masthead_grants (
    revision uuid DEFAULT gen_random_uuid() NOT NULL
);
ALTER TABLE ONLY public.masthead_grants REPLICA IDENTITY FULL;
CREATE TABLE public.masthead_heads (
    collection text NOT NULL,
    id uuid NOT NULL,
    tenant text
);
CREATE TABLE public.masthead_layouts (
    collection text NOT NULL,
    layout jsonb NOT NULL
);
CREATE TABLE public.masthead_outside_identities (
    issuer text NOT NULL,
    subject text NOT NULL,
    user_id uuid NOT NULL
);
CREATE TABLE public.masthead_refresh_tokens (
    digest bytea NOT NULL,
    session_id uuid NOT NULL,
    spent_at timestamp with time zone,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.masthead_revision (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.masthead_roles (
    machine_name text NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    version_id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    description text,
    "position" integer NOT NULL,
    is_default boolean DEFAULT false NOT NULL,
    abilities text[] DEFAULT '{}'::text[] NOT NULL,
    policies jsonb DEFAULT '[]'::jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_sessions (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    user_id uuid NOT NULL,
    address text,
    user_agent text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    refreshed_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.masthead_tenants (
    slug text NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_throttles (
    key text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    blocked_until timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_users (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    version_id uuid DEFAULT gen_random_uuid() NOT NULL,
    number bigint NOT NULL,
    email text,
    username text,
    given_name text,
    family_name text,
    preferred_locale text,
    remember_me boolean DEFAULT false NOT NULL,
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    is_staff boolean DEFAULT false NOT NULL,
    is_super_admin boolean DEFAULT false NOT NULL,
    is_enabled boolean DEFAULT true NOT NULL,
    is_email_verified boolean DEFAULT false NOT NULL,
    password_hash text,
    password_set_at timestamp with time zone DEFAULT now() NOT NULL,
    last_sign_in_at timestamp with time zone,
    last_sign_in_address text,
    failed_sign_ins integer DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.masthead_users ALTER COLUMN number ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_users_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('cb54a806-2cc1-4bb4-b7cc-060fba12576b', 'a051d122-76ef-472c-89b9-af23f24f8a38', '2026-12-21 08:53:09.974825+00', '2026-12-21 08:53:09.974825+00', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, 'draft', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 12.5, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', '873a3429-5281-4076-8e6a-4003eff0ab23', '{59e17730-0d9c-40ea-ac35-db7ccf67ef31,873a3429-5281-4076-8e6a-4003eff0ab23}', '92f1867b-c662-4db8-b8e3-00f0b0295e14', '{92f1867b-c662-4db8-b8e3-00f0b0295e14,b6be4a60-d28f-4afa-a1d5-16ffa826697a}', '98e256eb-5fff-40f1-a5e1-df965337b213', '{92835d91-d75a-4ca4-8ed2-b41a834f3755}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "ea2366a6-4a4a-4232-9678-56f7e1826e82", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "18de90a6-0124-42f7-a8d8-9d7240c0c219", "since": null, "back_at": null}]', '[{"by": "59e17730-0d9c-40ea-ac35-db7ccf67ef31", "id": "a2395fa5-14a3-46fb-a81d-f4181dd4416e", "text": "Tempus fugit", "block_type": "quote"}, {"id": "04496e3f-5834-40af-9f38-f5759c20e321", "image": "eec0a48b-9495-4fe6-b98d-63bab8c9dbbc", "block_type": "figure"}]', false, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('cb54a806-2cc1-4bb4-b7cc-060fba12576b', '616d065c-7806-4b21-9cf7-6ece7c2457a9', '2026-12-21 08:53:09.974825+00', '2026-12-21 08:53:10.268238+00', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, 'published', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', '873a3429-5281-4076-8e6a-4003eff0ab23', '{59e17730-0d9c-40ea-ac35-db7ccf67ef31,873a3429-5281-4076-8e6a-4003eff0ab23}', '92f1867b-c662-4db8-b8e3-00f0b0295e14', '{92f1867b-c662-4db8-b8e3-00f0b0295e14,b6be4a60-d28f-4afa-a1d5-16ffa826697a}', '98e256eb-5fff-40f1-a5e1-df965337b213', '{92835d91-d75a-4ca4-8ed2-b41a834f3755}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "ea2366a6-4a4a-4232-9678-56f7e1826e82", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "18de90a6-0124-42f7-a8d8-9d7240c0c219", "since": null, "back_at": null}]', '[{"by": "59e17730-0d9c-40ea-ac35-db7ccf67ef31", "id": "a2395fa5-14a3-46fb-a81d-f4181dd4416e", "text": "Tempus fugit", "block_type": "quote"}, {"id": "04496e3f-5834-40af-9f38-f5759c20e321", "image": "eec0a48b-9495-4fe6-b98d-63bab8c9dbbc", "block_type": "figure"}]', false, true);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('cb54a806-2cc1-4bb4-b7cc-060fba12576b', '66e4fe62-41a4-41eb-bec9-973410744cc5', '2026-12-21 08:53:09.974825+00', '2026-12-21 08:53:10.314338+00', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, 'draft', 'water-clock', '{"en": "Great water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 8, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', '873a3429-5281-4076-8e6a-4003eff0ab23', '{59e17730-0d9c-40ea-ac35-db7ccf67ef31,873a3429-5281-4076-8e6a-4003eff0ab23}', '92f1867b-c662-4db8-b8e3-00f0b0295e14', '{92f1867b-c662-4db8-b8e3-00f0b0295e14,b6be4a60-d28f-4afa-a1d5-16ffa826697a}', '98e256eb-5fff-40f1-a5e1-df965337b213', '{92835d91-d75a-4ca4-8ed2-b41a834f3755}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "ea2366a6-4a4a-4232-9678-56f7e1826e82", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "18de90a6-0124-42f7-a8d8-9d7240c0c219", "since": null, "back_at": null}]', '[{"by": "59e17730-0d9c-40ea-ac35-db7ccf67ef31", "id": "a2395fa5-14a3-46fb-a81d-f4181dd4416e", "text": "Tempus fugit", "block_type": "quote"}, {"id": "04496e3f-5834-40af-9f38-f5759c20e321", "image": "eec0a48b-9495-4fe6-b98d-63bab8c9dbbc", "block_type": "figure"}]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('ee3ae524-9c74-4407-a398-dc325d8f35c2', '529fffe0-8b76-4b06-86e1-1fffdb975686', '2026-12-21 08:53:10.347577+00', '2026-12-21 08:53:10.36497+00', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, 'in_review', 'globe', '{"en": "Globe"}', '{}', NULL, 20, NULL, NULL, false, NULL, NULL, 'west', '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('b9e9373e-c5df-45b2-be42-caeafd7dd1bc', '3a9847ed-1860-4b0a-89dd-65f68fd2fd26', '2026-12-21 08:53:10.38421+00', '2026-12-21 08:53:10.38421+00', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', '2026-12-21 08:53:10.422309+00', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', 'draft', 'vase', '{"en": "Vase"}', '{}', NULL, 30, NULL, NULL, false, NULL, NULL, NULL, '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', false, false);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('873a3429-5281-4076-8e6a-4003eff0ab23', 'fef56aa9-89c5-4eaa-92de-6b62cccae362', '2026-12-21 08:53:06.771834+00', '2026-12-21 08:53:06.771834+00', NULL, NULL, NULL, 'Ines', 'Clockmakers', true, true, NULL, NULL);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('59e17730-0d9c-40ea-ac35-db7ccf67ef31', '79b062ce-ed37-43a0-ae42-997afbb743ea', '2026-12-21 08:53:09.690048+00', '2026-12-21 08:53:09.690048+00', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, 'Omar', NULL, true, true, 'Omar@Example.com', 'X123');
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', 'c02882d2-236a-59b5-acbe-8d00412250d2', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'closed', false, false);
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', '072a9100-91d8-4306-b8a0-3a87f696d004', '1970-01-01 00:00:00+00', '2026-12-21 08:53:10.676878+00', NULL, NULL, NULL, '9 to 5', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('ba723760-fa04-40ba-8ebb-593bdf2b6540', 'ab95ee20-d287-4d5a-af5e-7ad568c29dd6', '2026-12-21 08:53:10.482027+00', '2026-12-21 08:53:10.482027+00', NULL, NULL, NULL, 'north', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('cd6bc921-8637-443e-b8a4-f390798797c2', 'cb6168e4-9a47-480c-897e-0fc8aa5500c9', '2026-12-21 08:53:10.603465+00', '2026-12-21 08:53:10.603465+00', NULL, NULL, NULL, 'south', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('e23c086a-0bda-42bf-8951-b94faa7acde8', '3fbc89fc-3ee4-46f4-8bc8-28f78526ce61', '2026-12-21 08:53:10.629146+00', '2026-12-21 08:53:10.629146+00', NULL, NULL, NULL, 'north', 'B2', true, true);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'north', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', '21ac313c-f02e-4af0-8932-1a0617e19cdc', '1970-01-01 00:00:00+00', '2026-12-21 08:53:10.566278+00', NULL, NULL, NULL, 'north', 'Hei', true, true);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'south', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'd2fcb20b-7a7d-445b-9d21-021232bffb01', '1970-01-01 00:00:00+00', '2026-12-21 08:53:10.618324+00', NULL, NULL, NULL, 'south', 'Hola', true, true);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (1, '2026-12-21 08:53:06.822897+00', 'document.create', NULL, 'test', NULL, NULL, '9a8a41f527425ee240387621', 'makers', '873a3429-5281-4076-8e6a-4003eff0ab23', 'fef56aa9-89c5-4eaa-92de-6b62cccae362', '{name,guild}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (2, '2026-12-21 08:53:08.677634+00', 'tenant.create', NULL, 'test', 'north', NULL, 'cc94b31fff116190f9bd0253', NULL, 'north', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (3, '2026-12-21 08:53:08.694114+00', 'tenant.create', NULL, 'test', 'south', NULL, 'ffe0446dcf2d4e7f1d31eb1d', NULL, 'south', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (4, '2026-12-21 08:53:08.714164+00', 'role.create', NULL, 'test', NULL, NULL, '905f84339d214712547cf08d', NULL, 'guard', NULL, '{machine_name,name,description}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (5, '2026-12-21 08:53:08.726657+00', 'role.setAbilities', NULL, 'test', NULL, NULL, 'f3548e29560fd40e59f1e078', NULL, 'guard', NULL, '{abilities}', '{"added": ["collections.rooms.*", "globals.signage.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (6, '2026-12-21 08:53:08.732581+00', 'role.setPolicies', NULL, 'test', NULL, NULL, '533400f24eb773f49c2c8732', NULL, 'guard', NULL, '{policies}', '{"added": ["deny collections.rooms.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (7, '2026-12-21 08:53:08.74222+00', 'role.create', NULL, 'test', NULL, NULL, '2dcbbdf882b4045c55eacbc7', NULL, 'keeper', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (8, '2026-12-21 08:53:08.759242+00', 'role.setAbilities', NULL, 'test', NULL, NULL, 'bd0f5eee024687f195123ef7', NULL, 'keeper', NULL, '{abilities}', '{"added": ["collections.exhibits.readDrafts"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (9, '2026-12-21 08:53:08.905698+00', 'role.setPolicies', NULL, 'test', NULL, NULL, '16f41d513ba15b3a6c0428f7', NULL, 'keeper', NULL, '{policies}', '{"added": ["allow collections.exhibits.update"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (10, '2026-12-21 08:53:09.118602+00', 'user.create', NULL, 'test', NULL, NULL, 'f9d866890e4e6bf6dda0cc91', NULL, '465cf60d-6105-4063-9e8a-8df3e68ac1cc', NULL, '{email,is_staff,password,is_super_admin}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (11, '2026-12-21 08:53:09.320595+00', 'user.create', NULL, 'test', NULL, NULL, '148fb4aabea9024ba398612b', NULL, '1dbe6173-f012-4eb6-8946-aef032600f95', NULL, '{email,is_staff,password,is_enabled}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (12, '2026-12-21 08:53:09.457128+00', 'user.create', NULL, 'test', NULL, NULL, '92cf695e11c7ab7002905b50', NULL, 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, '{email,is_staff,password,given_name,roles}', '{"roles": ["curator"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (13, '2026-12-21 08:53:09.599013+00', 'user.create', NULL, 'test', NULL, NULL, '72608521ee7a308dc1fe9e25', NULL, '92f1867b-c662-4db8-b8e3-00f0b0295e14', NULL, '{email,is_staff,password,attributes,roles}', '{"roles": ["keeper"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (14, '2026-12-21 08:53:09.628064+00', 'user.setRoles', NULL, 'test', 'north', NULL, '57dc8b1c3e8d15b965ae3403', NULL, '92f1867b-c662-4db8-b8e3-00f0b0295e14', NULL, '{roles}', '{"added": ["guard"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (15, '2026-12-21 08:53:09.785077+00', 'document.create', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, 'c920e4bb264ce17de9f0a76e', 'makers', '59e17730-0d9c-40ea-ac35-db7ccf67ef31', '79b062ce-ed37-43a0-ae42-997afbb743ea', '{name,email,passport}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (16, '2026-12-21 08:53:09.819894+00', 'file.upload', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, 'bfbf4323c691bfb7e0acf503', 'exhibits', '98e256eb-5fff-40f1-a5e1-df965337b213', NULL, '{photo}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (17, '2026-12-21 08:53:09.879203+00', 'file.upload', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, '7accf74a86455b1848411d2b', 'exhibits', '92835d91-d75a-4ca4-8ed2-b41a834f3755', NULL, '{papers}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (18, '2026-12-21 08:53:09.912366+00', 'file.upload', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, '5867a48a804f16d094ec2f7f', 'exhibits', 'eec0a48b-9495-4fe6-b98d-63bab8c9dbbc', NULL, '{panels.figure.image}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (19, '2026-12-21 08:53:10.113509+00', 'document.create', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, 'fec239d6e1c5d6ec0aede543', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b', 'a051d122-76ef-472c-89b9-af23f24f8a38', '{title,story,notes,number,weight,price,is_fragile,made_on,acquired_at,wing,materials,extra,maker,restorers,keeper,guides,photo,papers,size,loans,panels}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (20, '2026-12-21 08:53:10.235074+00', 'document.update', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, '170cc1987866cf9b4729baa2', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b', '616d065c-7806-4b21-9cf7-6ece7c2457a9', '{weight}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (21, '2026-12-21 08:53:10.298017+00', 'document.changeStatus', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, '2958890bd8db4b8cbdbbd145', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b', '616d065c-7806-4b21-9cf7-6ece7c2457a9', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (22, '2026-12-21 08:53:10.335691+00', 'document.update', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, '19aea86bccd10b7e4ac49b68', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b', '66e4fe62-41a4-41eb-bec9-973410744cc5', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (23, '2026-12-21 08:53:10.356713+00', 'document.create', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, 'c7fcbb7e3a010f3795f62cf2', 'exhibits', 'ee3ae524-9c74-4407-a398-dc325d8f35c2', '529fffe0-8b76-4b06-86e1-1fffdb975686', '{title,number,wing}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (24, '2026-12-21 08:53:10.374886+00', 'document.changeStatus', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, '8ba3bf67131f442d7b7744c2', 'exhibits', 'ee3ae524-9c74-4407-a398-dc325d8f35c2', '529fffe0-8b76-4b06-86e1-1fffdb975686', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (25, '2026-12-21 08:53:10.405464+00', 'document.create', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, 'c012b6820516a7dbd7c32c41', 'exhibits', 'b9e9373e-c5df-45b2-be42-caeafd7dd1bc', '3a9847ed-1860-4b0a-89dd-65f68fd2fd26', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (26, '2026-12-21 08:53:10.448348+00', 'document.delete', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, '592ff5026db056c8437e88b2', 'exhibits', 'b9e9373e-c5df-45b2-be42-caeafd7dd1bc', '3a9847ed-1860-4b0a-89dd-65f68fd2fd26', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (27, '2026-12-21 08:53:10.519849+00', 'document.create', NULL, 'seed', 'north', NULL, 'affb4e8f09c593bfe87ead9c', 'rooms', 'ba723760-fa04-40ba-8ebb-593bdf2b6540', 'ab95ee20-d287-4d5a-af5e-7ad568c29dd6', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (28, '2026-12-21 08:53:10.598995+00', 'document.update', NULL, 'seed', 'north', NULL, 'd225b4570b00ff44175b00a7', 'signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', '21ac313c-f02e-4af0-8932-1a0617e19cdc', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (29, '2026-12-21 08:53:10.609674+00', 'document.create', NULL, 'seed', 'south', NULL, '9947cd529d09cad3f064766a', 'rooms', 'cd6bc921-8637-443e-b8a4-f390798797c2', 'cb6168e4-9a47-480c-897e-0fc8aa5500c9', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (30, '2026-12-21 08:53:10.626251+00', 'document.update', NULL, 'seed', 'south', NULL, '264166d580bdad0aef8d8ca7', 'signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'd2fcb20b-7a7d-445b-9d21-021232bffb01', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (31, '2026-12-21 08:53:10.635633+00', 'document.create', NULL, 'seed', 'north', NULL, '58ed8b623ed85d6655eb33e7', 'rooms', 'e23c086a-0bda-42bf-8951-b94faa7acde8', '3fbc89fc-3ee4-46f4-8bc8-28f78526ce61', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (32, '2026-12-21 08:53:10.713486+00', 'document.update', NULL, 'seed', NULL, NULL, 'fd578962898994ad317cbbdb', 'opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', '072a9100-91d8-4306-b8a0-3a87f696d004', '{hours}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (33, '2026-12-21 08:53:10.719382+00', 'action.call', NULL, NULL, NULL, NULL, '437c51d79eaa9fdf0cb0187b', NULL, 'book_tour', NULL, '{}', '{"input": {"card": "[redacted]", "seats": 2}, "outcome": "OK", "durationMs": 1.4}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (34, '2026-12-21 08:53:10.737276+00', 'apiKey.create', NULL, 'test', 'south', NULL, '93d7ea70e9b198a5b8ea4be6', NULL, '8cd883e8-7842-49d6-9d51-554dda049d55', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (35, '2026-12-21 08:53:10.748779+00', 'apiKey.create', NULL, 'test', NULL, NULL, '240c9d478d65e627bbe5fea3', NULL, 'ecfd06ae-91d7-468b-9dff-f0902815e2e0', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (36, '2026-12-21 08:53:10.764156+00', 'apiKey.revoke', NULL, 'test', NULL, NULL, '6d92a70c464ebfc0ef867e93', NULL, 'ecfd06ae-91d7-468b-9dff-f0902815e2e0', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (37, '2026-12-21 08:53:10.91975+00', 'session.signIn', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, NULL, '592731c1be0db76deb2c1c1a', NULL, 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (38, '2026-12-21 08:53:10.989973+00', 'user.signUp', '9ac73337-cdef-45ad-b231-440a82739efd', NULL, NULL, '127.0.0.1', 'e153b9d2be9c4febc5c0981c', NULL, '9ac73337-cdef-45ad-b231-440a82739efd', NULL, '{}', '{"issuer": "https://id.example"}');
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('8cd883e8-7842-49d6-9d51-554dda049d55', 1, '\x2b1952d7996f3fca4fcb55adf6e0c6a44289f06faa33058222925271107f8fbd', 'Doors', 'mhk_iI4Aal', '{guard}', 'south', NULL, '2026-12-21 08:53:10.721899+00', NULL, NULL, NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('ecfd06ae-91d7-468b-9dff-f0902815e2e0', 2, '\xad916f69cc01b31ad5630a5e3f782d897e62d25dbef5bc66c69d730750cdbfef', 'Old doors', 'mhk_yFVd12', '{guard}', NULL, NULL, '2026-12-21 08:53:10.740337+00', NULL, NULL, '2026-12-21 08:53:10.75121+00');
INSERT INTO public.masthead_assignments (user_id, tenant, role) VALUES ('b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, 'curator');
INSERT INTO public.masthead_assignments (user_id, tenant, role) VALUES ('92f1867b-c662-4db8-b8e3-00f0b0295e14', NULL, 'keeper');
INSERT INTO public.masthead_assignments (user_id, tenant, role) VALUES ('92f1867b-c662-4db8-b8e3-00f0b0295e14', 'north', 'guard');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('makers', 'email', '\x852002ceae701d3424c96cbb3e5435d3d1c54e8eedf585b6afc659deda317a7e', '59e17730-0d9c-40ea-ac35-db7ccf67ef31');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\xe323c4391350799c2543ea920c4260aada42ccbfbdf46ab3b73a158184a41ba1', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x9e491d81337cc8f636636916904e1c7b260b91263e269bebc6dd7d381a867ae4', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'price', '\x0775a579552c28c73deb42339bd47231d9f8618a57ab1016b0cd90b19431e2d1', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x279c542d29ffdfd67e63d1d2a0114b586f33b0a63c9fcd9ed33d8e0cb7a090bb', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x59c5a6b602ebfb8c4bf8c2bb9844125c460566204777dd10ef8e5b23f306044a', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x298f83743583107c071244bd5de19f40ad02e076326cc81575cde6b7d5aba9e4', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\xb6d8d431e3b37bb146ce05e2635516f891c37795a22beab57cd3ffe5f4845425', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\x87dd6d4caa581346f4ef1af888a5642828cb0b5679a8a3304dd9f7b292a56741', 'ee3ae524-9c74-4407-a398-dc325d8f35c2');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x195ad62d1eadc165771cc4a36516cf26227acec1ae811fcd823c31b09a860be9', 'ee3ae524-9c74-4407-a398-dc325d8f35c2');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x26f79b05ff4e381dedead3f175810c942495506da2eb5e4e08a886c40b170a70', 'ee3ae524-9c74-4407-a398-dc325d8f35c2');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x6af9153ab6948ba578aa5cc523b906535bdab657217e4845e8ea8f931915420f', 'ba723760-fa04-40ba-8ebb-593bdf2b6540');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\xdf5e63b0e60e76b029e0f4a8a8db4f2c8210c998eea5032ccdbc73a520487931', 'cd6bc921-8637-443e-b8a4-f390798797c2');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x039bab6d8c1aba254ffbd575c0d82c06699e851783ab45d77578028acc498b0c', 'e23c086a-0bda-42bf-8951-b94faa7acde8');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('98e256eb-5fff-40f1-a5e1-df965337b213', 'a051d122-76ef-472c-89b9-af23f24f8a38', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('92835d91-d75a-4ca4-8ed2-b41a834f3755', 'a051d122-76ef-472c-89b9-af23f24f8a38', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('eec0a48b-9495-4fe6-b98d-63bab8c9dbbc', 'a051d122-76ef-472c-89b9-af23f24f8a38', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('98e256eb-5fff-40f1-a5e1-df965337b213', '616d065c-7806-4b21-9cf7-6ece7c2457a9', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('92835d91-d75a-4ca4-8ed2-b41a834f3755', '616d065c-7806-4b21-9cf7-6ece7c2457a9', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('eec0a48b-9495-4fe6-b98d-63bab8c9dbbc', '616d065c-7806-4b21-9cf7-6ece7c2457a9', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('98e256eb-5fff-40f1-a5e1-df965337b213', '66e4fe62-41a4-41eb-bec9-973410744cc5', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('92835d91-d75a-4ca4-8ed2-b41a834f3755', '66e4fe62-41a4-41eb-bec9-973410744cc5', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('eec0a48b-9495-4fe6-b98d-63bab8c9dbbc', '66e4fe62-41a4-41eb-bec9-973410744cc5', 'exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b');
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('98e256eb-5fff-40f1-a5e1-df965337b213', 'clock.png', 68, 'image/png', 2, 1, NULL, NULL, 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('92835d91-d75a-4ca4-8ed2-b41a834f3755', 'deed.txt', 13, 'text/plain', NULL, NULL, NULL, NULL, 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('eec0a48b-9495-4fe6-b98d-63bab8c9dbbc', 'f.png', 68, 'image/png', 2, 1, NULL, NULL, 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL);
INSERT INTO public.masthead_grants (revision) VALUES ('15935380-12bf-4613-b1a0-9fc903ea65d1');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', '873a3429-5281-4076-8e6a-4003eff0ab23', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', '59e17730-0d9c-40ea-ac35-db7ccf67ef31', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', 'cb54a806-2cc1-4bb4-b7cc-060fba12576b', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', 'ee3ae524-9c74-4407-a398-dc325d8f35c2', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', 'b9e9373e-c5df-45b2-be42-caeafd7dd1bc', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', 'ba723760-fa04-40ba-8ebb-593bdf2b6540', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', 'cd6bc921-8637-443e-b8a4-f390798797c2', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', 'e23c086a-0bda-42bf-8951-b94faa7acde8', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', NULL);
INSERT INTO public.masthead_layouts (collection, layout) VALUES ('opening', '{"name": "opening", "fields": [{"kind": "Text", "name": "hours", "column_type": "TEXT"}], "indexes": ["content_opening_225872b5dd5f", "content_opening_38b466750a39", "content_opening_3e7db181a2a0", "content_opening_43ed1c2fb899", "content_opening_6b3547db3e40", "content_opening_c111b994b8b5", "content_opening_c90bfcedcf27"], "is_global": true, "search_columns": ["_words_c1d45b8f1048"]}');
INSERT INTO public.masthead_layouts (collection, layout) VALUES ('signage', '{"name": "signage", "fields": [{"kind": "Text", "name": "greeting", "column_type": "TEXT"}], "indexes": ["content_signage_2b2e185697a0", "content_signage_42e85012fde3", "content_signage_55e02a0cac14", "content_signage_570a9d69fe9e", "content_signage_8e50cf3000a6", "content_signage_91270a9739dd", "content_signage_95ba6694a838"], "is_global": true, "search_columns": ["_words_3a12e1fbcfd7"], "is_tenant_scoped": true}');
INSERT INTO public.masthead_layouts (collection, layout) VALUES ('makers', '{"name": "makers", "fields": [{"kind": "Text", "name": "guild", "is_removed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "name", "is_indexed": true, "column_type": "TEXT", "former_name": "called", "is_required": true}, {"kind": "Email", "name": "email", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "passport", "column_type": "TEXT"}], "indexes": ["content_makers_0c35982b2bac", "content_makers_5212e04df108", "content_makers_79032391fbaa", "content_makers_9e8cc3ed43f9", "content_makers_9f762bd5de3b", "content_makers_a5346a77f902", "content_makers_b59be767d2ef", "content_makers_d1ffc05577ae", "content_makers_d9fd3f45eb73"], "search_columns": ["_words_30cccc30ab57", "_words_b1114fb2a5e0"]}');
INSERT INTO public.masthead_layouts (collection, layout) VALUES ('exhibits', '{"name": "exhibits", "fields": [{"kind": "Text", "name": "path", "is_unique": true, "is_indexed": true, "column_type": "TEXT", "is_required": true}, {"kind": "Text", "name": "title", "locales": ["en", "fr"], "is_unique": true, "is_indexed": true, "column_type": "JSONB", "is_required": true}, {"kind": "RichText", "name": "story", "locales": ["en", "fr"], "column_type": "JSONB"}, {"kind": "Text", "name": "notes", "column_type": "TEXT"}, {"kind": "Integer", "name": "number", "is_unique": true, "is_indexed": true, "column_type": "INTEGER"}, {"kind": "Float", "name": "weight", "column_type": "DOUBLE PRECISION"}, {"kind": "Decimal", "name": "price", "is_unique": true, "is_indexed": true, "column_type": "NUMERIC"}, {"kind": "Boolean", "name": "is_fragile", "column_type": "BOOLEAN"}, {"kind": "Date", "name": "made_on", "column_type": "DATE"}, {"kind": "DateTime", "name": "acquired_at", "column_type": "TIMESTAMP WITH TIME ZONE"}, {"kind": "Select", "name": "wing", "options": ["east", "west"], "is_indexed": true, "column_type": "TEXT"}, {"kind": "Select", "name": "materials", "is_list": true, "options": ["brass", "oak", "stained glass"], "column_type": "TEXT[]"}, {"kind": "Json", "name": "extra", "column_type": "JSONB"}, {"kind": "Relation", "name": "maker", "target": "makers", "column_type": "UUID"}, {"kind": "Relation", "name": "restorers", "target": "makers", "is_list": true, "column_type": "UUID[]"}, {"kind": "User", "name": "keeper", "column_type": "UUID"}, {"kind": "User", "name": "guides", "is_list": true, "column_type": "UUID[]"}, {"kind": "File", "name": "photo", "column_type": "UUID"}, {"kind": "File", "name": "papers", "is_list": true, "column_type": "UUID[]"}, {"kind": "Group", "name": "size", "children": [{"kind": "Decimal", "name": "height"}, {"kind": "Text", "name": "note", "locales": ["en", "fr"]}], "column_type": "JSONB"}, {"kind": "Array", "name": "loans", "is_list": true, "children": [{"kind": "Date", "name": "since"}, {"kind": "DateTime", "name": "back_at"}], "column_type": "JSONB"}, {"kind": "Blocks", "name": "panels", "is_list": true, "children": [{"kind": "Block", "name": "quote", "children": [{"kind": "Text", "name": "text"}, {"kind": "Relation", "name": "by", "target": "makers"}]}, {"kind": "Block", "name": "figure", "children": [{"kind": "File", "name": "image"}]}], "column_type": "JSONB"}], "indexes": ["content_exhibits_04c2b372bf69", "content_exhibits_07151dbe0cca", "content_exhibits_0c9e10850805", "content_exhibits_0e817b06fc0b", "content_exhibits_15534e3630d1", "content_exhibits_3283b2a4d0c3", "content_exhibits_403182ca996a", "content_exhibits_5028b70f8d55", "content_exhibits_6704c18d86e6", "content_exhibits_6728b0abb894", "content_exhibits_7a6a1bab56a5", "content_exhibits_7a80627acf7e", "content_exhibits_87f81d3e9c93", "content_exhibits_b5db87bf4348", "content_exhibits_ca0790832a13", "content_exhibits_cdd684b45f52", "content_exhibits_de38c89541aa", "content_exhibits_e79089fe19c4", "content_exhibits_fdd7c3c39370"], "statuses": ["draft", "in_review", "published", "archived"], "search_columns": ["_words_097baae24169", "_words_f4c1df8c5855", "_words_fe31f9ec87aa"]}');
INSERT INTO public.masthead_layouts (collection, layout) VALUES ('rooms', '{"name": "rooms", "fields": [{"kind": "Text", "name": "code", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}], "indexes": ["content_rooms_0f6e6d82bbf9", "content_rooms_12e8ae5e11c3", "content_rooms_2848ac5eca8e", "content_rooms_384c999229cf", "content_rooms_8fdccc87f953", "content_rooms_9739139fea43", "content_rooms_cb1280e65d71", "content_rooms_ee5d0e11099b"], "search_columns": ["_words_213c3111c780"], "is_tenant_scoped": true}');
INSERT INTO public.masthead_outside_identities (issuer, subject, user_id) VALUES ('https://id.example', '42', '9ac73337-cdef-45ad-b231-440a82739efd');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\x1042d74b7d37209b19cb60591e549fe4445ccad94ec91bc25092cee20ca32ea8', 'bb7746a1-adaa-45cb-96db-b8e1722c6ef6', '2026-12-21 08:53:10.964283+00', '2126-11-27 08:53:10.905419+00');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\x2d9cf64af36b4c9aad83f03412b48707202bb351309d5889bad9ba855aba6410', 'bb7746a1-adaa-45cb-96db-b8e1722c6ef6', NULL, '2126-11-27 08:53:10.949423+00');
INSERT INTO public.masthead_revision (version_num) VALUES ('0001');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('PUBLIC', '13826ab2-b45e-4733-9e80-655826d686df', '6337d0d6-bda3-4e7a-869d-4609d6e70579', 'Public', 'Everyone, signed in or not.', 0, false, '{}', '[]', '2026-12-21 08:53:06.194395+00', '2026-12-21 08:53:06.194395+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('AUTHENTICATED', '7ef928c3-b9de-4652-9aeb-50c727f5a168', '4db3b596-f4c5-4955-afac-89f2e18c4467', 'Authenticated', 'Everyone who is signed in.', 1, false, '{}', '[]', '2026-12-21 08:53:06.194395+00', '2026-12-21 08:53:06.194395+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guard', '19def934-1f8c-4bea-8c1b-0800e762cc09', '570a2665-5ebd-438d-96fb-cdcb57e08c4c', 'Guard', 'Watches the rooms.', 2, false, '{collections.rooms.*,globals.signage.read}', '[{"where": {"code": "B2"}, "effect": "deny", "ability": "collections.rooms.read"}]', '2026-12-21 08:53:08.697881+00', '2026-12-21 08:53:08.727575+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('keeper', 'fe96116e-1acb-4b61-9c8f-db52047a0a38', '1ee0bc68-5304-4a72-a352-715c45e7a4c1', 'keeper', NULL, 3, false, '{collections.exhibits.readDrafts}', '[{"where": "data.wing == auth.attrs.wing", "effect": "allow", "ability": "collections.exhibits.update"}]', '2026-12-21 08:53:08.733822+00', '2026-12-21 08:53:08.770222+00');
INSERT INTO public.masthead_sessions (id, user_id, address, user_agent, created_at, refreshed_at, expires_at) VALUES ('bb7746a1-adaa-45cb-96db-b8e1722c6ef6', 'b6be4a60-d28f-4afa-a1d5-16ffa826697a', NULL, NULL, '2026-12-21 08:53:10.905419+00', '2026-12-21 08:53:10.949423+00', '2126-11-27 08:53:10.949423+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('north', '05842695-90de-4d3a-a0b7-1feb09e52e90', 'North House', '2026-12-21 08:53:08.645532+00', '2026-12-21 08:53:08.645532+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('south', 'c8279c73-2775-4baa-9eae-6d4a48fff726', 'South House', '2026-12-21 08:53:08.681381+00', '2026-12-21 08:53:08.681381+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('465cf60d-6105-4063-9e8a-8df3e68ac1cc', 'e377b620-4d37-49f8-a511-abd6bef0aabd', 1, 'root@example.com', NULL, NULL, NULL, NULL, false, '{}', true, true, true, false, '$argon2id$v=19$m=19456,t=2,p=1$WW0ippUNTUJCejI8qEKxsQ$gyerR6cUfd0WiUgCYMOmr9R+vdA5QzTBS2zWWCklAKU', '2026-12-21 08:53:09.088212+00', NULL, NULL, 0, '2026-12-21 08:53:09.088212+00', '2026-12-21 08:53:09.088212+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('1dbe6173-f012-4eb6-8946-aef032600f95', '9c5b851f-55bc-4dff-81cd-fde12fa824eb', 2, 'gone@example.com', NULL, NULL, NULL, NULL, false, '{}', true, false, false, false, '$argon2id$v=19$m=19456,t=2,p=1$OaLGXineSU5VmL/s1LL2Hw$SaBN0wZcm58UfGsGg1Rs0Y8gUSnIPQf/msGFPkpWsmk', '2026-12-21 08:53:09.306438+00', NULL, NULL, 0, '2026-12-21 08:53:09.306438+00', '2026-12-21 08:53:09.306438+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('92f1867b-c662-4db8-b8e3-00f0b0295e14', 'f0a101e8-779e-45d3-984e-b469e286ca2c', 4, 'bo@example.com', NULL, NULL, NULL, NULL, false, '{"wing": "east"}', false, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$u2xDdm/Fyfxp0SfdVCKq+A$5rNRVgPqnijI/7H4FeaOTlTgmz9XL/sdF9v0LKKJ2vk', '2026-12-21 08:53:09.581405+00', NULL, NULL, 0, '2026-12-21 08:53:09.581405+00', '2026-12-21 08:53:09.602934+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('b6be4a60-d28f-4afa-a1d5-16ffa826697a', '7beb22cf-0749-43e3-bdfe-cfc30c21408a', 3, 'ada@example.com', NULL, 'Ada', NULL, NULL, false, '{}', true, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$BoM0PrBZbnbZDWo3gPiSvA$6C6qETG3jSWLlNeOiK73Usv/Y7JPxAM9yMLp2bpEsuE', '2026-12-21 08:53:09.434115+00', '2026-12-21 08:53:10.905419+00', NULL, 0, '2026-12-21 08:53:09.434115+00', '2026-12-21 08:53:09.434115+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('9ac73337-cdef-45ad-b231-440a82739efd', '4bb0ad59-b99e-4250-a3ff-779cd035ceca', 5, NULL, NULL, NULL, NULL, NULL, false, '{}', false, false, true, false, NULL, '2026-12-21 08:53:10.978015+00', '2026-12-21 08:53:10.978015+00', '127.0.0.1', 0, '2026-12-21 08:53:10.978015+00', '2026-12-21 08:53:10.978015+00');
SELECT pg_catalog.setval('public.masthead_activity_id_seq', 38, true);
SELECT pg_catalog.setval('public.masthead_api_keys_number_seq', 2, true);
SELECT pg_catalog.setval('public.masthead_users_number_seq', 5, true);
ALTER TABLE ONLY public.content_exhibits
    ADD CONSTRAINT content_exhibits_ebc83cadc742 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_makers
    ADD CONSTRAINT content_makers_3be5b7941764 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_opening
    ADD CONSTRAINT content_opening_3ddd4461ed53 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_rooms
    ADD CONSTRAINT content_rooms_18bd1dd7dd41 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_signage
    ADD CONSTRAINT content_signage_c75c329304a8 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.masthead_activity
    ADD CONSTRAINT masthead_activity_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_digest_key UNIQUE (digest);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_number_key UNIQUE (number);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_user_id_tenant_role_key UNIQUE NULLS NOT DISTINCT (user_id, tenant, role);
ALTER TABLE ONLY public.masthead_changes
    ADD CONSTRAINT masthead_changes_pkey PRIMARY KEY (transaction, collection, id);
ALTER TABLE ONLY public.masthead_claims
    ADD CONSTRAINT masthead_claims_pkey PRIMARY KEY (collection, field, digest);
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_pkey PRIMARY KEY (file_id, version_id);
ALTER TABLE ONLY public.masthead_files
    ADD CONSTRAINT masthead_files_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_heads
    ADD CONSTRAINT masthead_heads_pkey PRIMARY KEY (collection, id);
ALTER TABLE ONLY public.masthead_layouts
    ADD CONSTRAINT masthead_layouts_pkey PRIMARY KEY (collection);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_pkey PRIMARY KEY (issuer, subject);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_user_id_issuer_key UNIQUE (user_id, issuer);
ALTER TABLE ONLY public.masthead_refresh_tokens
    ADD CONSTRAINT masthead_refresh_tokens_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY public.masthead_revision
    ADD CONSTRAINT masthead_revision_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.masthead_roles
    ADD CONSTRAINT masthead_roles_pkey PRIMARY KEY (machine_name);
ALTER TABLE ONLY public.masthead_sessions
    ADD CONSTRAINT masthead_sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_tenants
    ADD CONSTRAINT masthead_tenants_id_key UNIQUE (id);
ALTER TABLE ONLY public.masthead_tenants
    ADD CONSTRAINT masthead_tenants_pkey PRIMARY KEY (slug);
ALTER TABLE ONLY public.masthead_throttles
    ADD CONSTRAINT masthead_throttles_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.masthead_users
    ADD CONSTRAINT masthead_users_number_key UNIQUE (number);
ALTER TABLE ONLY public.masthead_users
    ADD CONSTRAINT masthead_users_pkey PRIMARY KEY (id);
CREATE INDEX content_exhibits_04c2b372bf69 ON public.content_exhibits USING gin (restorers) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_07151dbe0cca ON public.content_exhibits USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_0c9e10850805 ON public.content_exhibits USING btree (maker, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_0e817b06fc0b ON public.content_exhibits USING btree (keeper, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_15534e3630d1 ON public.content_exhibits USING btree (wing, number DESC, id DESC) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_3283b2a4d0c3 ON public.content_exhibits USING gin (guides) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_403182ca996a ON public.content_exhibits USING gin (((_words_f4c1df8c5855 || _words_fe31f9ec87aa))) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_5028b70f8d55 ON public.content_exhibits USING btree (((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_6704c18d86e6 ON public.content_exhibits USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_6728b0abb894 ON public.content_exhibits USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_exhibits_7a6a1bab56a5 ON public.content_exhibits USING btree (path, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_7a80627acf7e ON public.content_exhibits USING btree (wing, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_87f81d3e9c93 ON public.content_exhibits USING btree (price, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_exhibits_b5db87bf4348 ON public.content_exhibits USING btree (id) WHERE is_latest;
CREATE INDEX content_exhibits_ca0790832a13 ON public.content_exhibits USING btree (number, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_cdd684b45f52 ON public.content_exhibits USING gin (((_words_097baae24169 || _words_fe31f9ec87aa))) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_exhibits_de38c89541aa ON public.content_exhibits USING btree (id) WHERE is_live;
CREATE INDEX content_exhibits_e79089fe19c4 ON public.content_exhibits USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_fdd7c3c39370 ON public.content_exhibits USING btree (((COALESCE((title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_0c35982b2bac ON public.content_makers USING btree (email, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_5212e04df108 ON public.content_makers USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_79032391fbaa ON public.content_makers USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_9e8cc3ed43f9 ON public.content_makers USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_9f762bd5de3b ON public.content_makers USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_makers_a5346a77f902 ON public.content_makers USING btree (name, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_b59be767d2ef ON public.content_makers USING gin (((_words_30cccc30ab57 || _words_b1114fb2a5e0))) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_makers_d1ffc05577ae ON public.content_makers USING btree (id) WHERE is_latest;
CREATE UNIQUE INDEX content_makers_d9fd3f45eb73 ON public.content_makers USING btree (id) WHERE is_live;
CREATE INDEX content_opening_225872b5dd5f ON public.content_opening USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_opening_38b466750a39 ON public.content_opening USING btree (id) WHERE is_live;
CREATE INDEX content_opening_3e7db181a2a0 ON public.content_opening USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_opening_43ed1c2fb899 ON public.content_opening USING gin (_words_c1d45b8f1048) WHERE (is_latest OR is_live);
CREATE INDEX content_opening_6b3547db3e40 ON public.content_opening USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_opening_c111b994b8b5 ON public.content_opening USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_opening_c90bfcedcf27 ON public.content_opening USING btree (id) WHERE is_latest;
CREATE UNIQUE INDEX content_rooms_0f6e6d82bbf9 ON public.content_rooms USING btree (id) WHERE is_live;
CREATE INDEX content_rooms_12e8ae5e11c3 ON public.content_rooms USING gin (_words_213c3111c780) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_2848ac5eca8e ON public.content_rooms USING btree (id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_rooms_384c999229cf ON public.content_rooms USING btree (id) WHERE is_latest;
CREATE INDEX content_rooms_8fdccc87f953 ON public.content_rooms USING btree (tenant, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_9739139fea43 ON public.content_rooms USING btree (tenant, created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_rooms_cb1280e65d71 ON public.content_rooms USING btree (tenant, code, id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_ee5d0e11099b ON public.content_rooms USING btree (tenant, created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_signage_2b2e185697a0 ON public.content_signage USING btree (id) WHERE is_latest;
CREATE INDEX content_signage_42e85012fde3 ON public.content_signage USING btree (tenant, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_55e02a0cac14 ON public.content_signage USING gin (_words_3a12e1fbcfd7) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_570a9d69fe9e ON public.content_signage USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_8e50cf3000a6 ON public.content_signage USING btree (tenant, created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE UNIQUE INDEX content_signage_91270a9739dd ON public.content_signage USING btree (id) WHERE is_live;
CREATE INDEX content_signage_95ba6694a838 ON public.content_signage USING btree (tenant, created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX masthead_activity_actor ON public.masthead_activity USING btree (actor_id, id);
CREATE INDEX masthead_activity_target ON public.masthead_activity USING btree (target_id);
CREATE INDEX masthead_assignments_role ON public.masthead_assignments USING btree (role);
CREATE INDEX masthead_assignments_tenant ON public.masthead_assignments USING btree (tenant);
CREATE INDEX masthead_changes_position ON public.masthead_changes USING btree (transaction, "position");
CREATE INDEX masthead_claims_document ON public.masthead_claims USING btree (document_id);
CREATE INDEX masthead_file_uses_document ON public.masthead_file_uses USING btree (collection, document_id);
CREATE INDEX masthead_files_expiry ON public.masthead_files USING btree (expires_at) WHERE (expires_at IS NOT NULL);
CREATE INDEX masthead_heads_tenant ON public.masthead_heads USING btree (tenant);
CREATE INDEX masthead_refresh_tokens_expiry ON public.masthead_refresh_tokens USING btree (expires_at);
CREATE INDEX masthead_refresh_tokens_session ON public.masthead_refresh_tokens USING btree (session_id);
CREATE INDEX masthead_sessions_expiry ON public.masthead_sessions USING btree (expires_at);
CREATE INDEX masthead_sessions_user ON public.masthead_sessions USING btree (user_id);
CREATE INDEX masthead_throttles_expiry ON public.masthead_throttles USING btree (expires_at);
CREATE UNIQUE INDEX masthead_users_email ON public.masthead_users USING btree (email);
CREATE UNIQUE INDEX masthead_users_username ON public.masthead_users USING btree (lower(username));
CREATE TRIGGER keep_removed_fields BEFORE INSERT ON public.content_makers FOR EACH ROW EXECUTE FUNCTION public.content_makers_keep();
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_file_id_fkey FOREIGN KEY (file_id) REFERENCES public.masthead_files(id);
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_head_fkey FOREIGN KEY (collection, document_id) REFERENCES public.masthead_heads(collection, id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_heads
    ADD CONSTRAINT masthead_heads_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_refresh_tokens
    ADD CONSTRAINT masthead_refresh_tokens_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.masthead_sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_sessions
    ADD CONSTRAINT masthead_sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
